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
  /** The query string, for `RouteSearch` and `RouteQuery`. */
  search?: string | URLSearchParams | undefined;
  /** The query as an object, for a router that has no `search`. It has one value for each key. */
  query?: Query | undefined;
  /**
   * On React, the entry of the history, such as React Router's `location.key`. A visit that was left before it was
   * shown is then not resumed from another entry.
   */
  key?: string | undefined;
}

/** What a visit has last heard from its router. It is the one source of `RouteSearch` and `RouteQuery`. */
export interface RouteState extends RouteMatch {
  /** Set by `RouteQuery`, and called when the router has been read again. */
  _onUpdate?: () => void;
  /** Set by `RouteSearch`, and called when what the router said is on the page. */
  _onCommit?: () => void;
}

export const RouteState: Token<RouteState> = /* @__PURE__ */ token('RouteState');
