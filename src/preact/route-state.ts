import { token } from '../core/token.js';
import type { Token } from '../core/types.js';

export type Query = Readonly<Record<string, string>>;

/** What a route tells `RouteQuery`, and the inspector, so that the router's entry needs no signals, and the signals' entry no router. */
export interface RouteState {
  /** The path that led to the route, without what a nested router takes. */
  _segments?: string[] | undefined;
  _query: Query;
  _onChange?: (query: Query) => void;
}

export const RouteState: Token<RouteState> = /* @__PURE__ */ token('RouteState');
