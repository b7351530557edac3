// A route, as far as its scope goes. Each router's adapter makes one node for each of its routes.

import { entriesIn } from '../../core/extend/registrations.js';
import type { Registrations, Scope } from '../../core/types.js';
import { scopeOfVisit } from '../visit.js';

/** What a route can say of its scope. */
export interface ScopeOptions {
  /** The route's list. With one, the route has a scope tagged `'route'`. */
  provide?: Registrations;
  /** Called with the scope above at each load. A new value gives a new scope, here and below. */
  scopeKey?: ((outer: Scope) => unknown) | undefined;
}

export interface RouteNode extends ScopeOptions {
  /** Differs from the ids of the routes above and below, and stays the same through a hot reload. */
  _id: string;
  _parent: RouteNode | undefined;
  /** The full path, as in `/team/:team`. */
  _path: string;
  /** The parameters that the full path names. */
  _names: string[];
  /** Fetches the chunk that may have the route's list. It is unset once that chunk has arrived. */
  _fetch?: (() => Promise<unknown>) | undefined;
}

export type Params = Readonly<Record<string, unknown>>;

/** A router also gives a layout the parameters of its open child. This picks the ones in `names`. */
export const ownParams = (names: readonly string[], params: Params): Record<string, string> =>
  Object.fromEntries(names.flatMap((name) => (params[name] === undefined ? [] : [[name, `${params[name]}`]])));

/** Whether a route has a scope of its own. */
export const hasScope = (route: ScopeOptions): boolean => !!(route.provide || route.scopeKey);

/** The nearest route with a scope: this one, or one above it. */
export const nearestScoped = (node: RouteNode | undefined): RouteNode | undefined =>
  !node || hasScope(node) ? node : nearestScoped(node._parent);

/** Whether a route has work to do between its guards and its page. If it has no loader, it gets an empty one for that. */
export const needsLoader = ({ provide, scopeKey }: ScopeOptions): boolean =>
  !!scopeKey || entriesIn(provide).some((entry) => entry._isEager || entry._kind === 'awaited');

/** Fetches the lists of a route and of those above it, all at once. It returns nothing if they have all arrived. */
export const fetchLists = (node: RouteNode | undefined): Promise<unknown> | undefined => {
  const waits = node ? [fetchLists(node._parent), node._fetch?.()] : [];
  return waits.find(Boolean) && Promise.all(waits);
};

/** Shares one run of `load` among its callers. After a failure, the next call tries again. */
export const once = <T>(load: () => Promise<T>): (() => Promise<T>) => {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
};

/** Whether the list of a route, or of one above it, may be in a chunk that has not arrived. */
export const lacksLists = (node: RouteNode | undefined): boolean =>
  !!node && (!!node._fetch || lacksLists(node._parent));

/** A route's scope and those below it, as `verify` takes them. */
export interface RouteDescription {
  readonly provide: Registrations;
  readonly tag: 'route';
  readonly children: readonly RouteDescription[];
}

/** Describes one route. If it has no scope, its children take its place. */
export const describeRoute = (route: ScopeOptions, children: RouteDescription[]): RouteDescription[] =>
  hasScope(route) ? [{ ...scopeOfVisit(route.provide), children }] : children;
