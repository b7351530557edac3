import { token } from '../core/token.js';
import type { Token } from '../core/types.js';

export type Query = Readonly<Record<string, string>>;

/** What a route tells `RouteQuery`, so that the router's entry needs no signals, and the signals' entry no router. */
export interface RouteState {
  _query: Query;
  _onChange?: (query: Query) => void;
}

export const RouteState: Token<RouteState> = /* @__PURE__ */ token('RouteState');
