import { token } from '../core/token.js';
import type { Token } from '../core/types.js';

export type Query = Readonly<Record<string, string>>;

/** What a router says of the route that is being rendered. `createScopedRoute` takes a hook that returns it. */
export interface RouteMatch {
  /** The route's parameters, which become `RouteParams`. */
  params: Readonly<Record<string, string | undefined>> | object;
  /** Goes to a URL. It becomes `Navigate`, and may be a new function at each render. */
  navigate(url: string, replace?: boolean): unknown;
  /** A visit lasts while this stays the same. By default it lasts while the parameters do. */
  path?: string | undefined;
  /** The query string as an object, for `RouteQuery`. */
  query?: Query | undefined;
}

/** What a visit has last heard from its router. */
export interface RouteState extends RouteMatch {
  /** Set by `RouteQuery`, so that the routers' entries need no signals, and the signals' entry no router. */
  _onChange?: (query: Query) => void;
}

export const RouteState: Token<RouteState> = /* @__PURE__ */ token('RouteState');
