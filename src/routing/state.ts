import { token } from '../core/token.js';
import type { Scope, Token } from '../core/types.js';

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

/** The arguments of one call of `Navigate`. */
export type NavigateCall = Parameters<RouteMatch['navigate']>;

/** The state of one visit to a route. `ui/visit.ts` has the rules that read and change it. */
export interface RouteState extends Pick<RouteMatch, 'params' | 'navigate' | 'path'> {
  /** The query string, from which `RouteSearch` and `RouteQuery` both read. */
  search?: string | undefined;
  /** The visit's scope, once that is open. */
  _scope?: Scope;
  /** Set once the visit's page has been on screen. */
  _isShown?: boolean;
  /** Set while the router has moved on from the visit, but its scope is still needed. */
  _isLeft?: boolean;
  /** While this is set, calls of `Navigate` wait in it for `flushNavigate`. */
  _queue?: NavigateCall[] | undefined;
  /** Called when a call has been added to the queue. */
  _onQueue?: () => void;
  /** Set by `RouteQuery`, and called when the router has been read again. */
  _onUpdate?: () => void;
  /** Set by `RouteSearch`, and called when what the router said is on screen. */
  _onCommit?: () => void;
}

export const RouteState: Token<RouteState> = /* @__PURE__ */ token('RouteState');
