// A route, as far as its scope goes. Each router's entry makes one of these for each of its routes.

import type { Registrations, Scope } from '../core/types.js';
import { scopeOfVisit } from '../ui/visit.js';

/** What a route can say of its scope. */
export interface ScopeOptions {
  /** The route's list. With one, the route has a scope tagged `'route'`. */
  provide?: Registrations;
  /** Asked with the scope above at each load. A new value gives a new scope, here and below. */
  scopeKey?: (outer: Scope) => unknown;
}

export interface RouteNode extends ScopeOptions {
  _id: string;
  _parent: RouteNode | undefined;
  /** Its full path, as in `/team/:team`. */
  _path: string;
  /** The parameters that its full path names. */
  _names: string[];
  /** Set while its list may still be in a chunk, which this fetches. */
  _fetch?: (() => Promise<unknown>) | undefined;
}

export type Params = Readonly<Record<string, unknown>>;

/** A router also gives a layout the parameters of its open child. These are the ones that `names` has. */
export const ownParams = (names: readonly string[], params: Params): Record<string, string> =>
  Object.fromEntries(names.flatMap((name) => (params[name] === undefined ? [] : [[name, `${params[name]}`]])));

/** Fetches the lists of a node and of those above it, all at once. It gives nothing if they are here. */
export const fetchLists = (node: RouteNode | undefined): Promise<unknown> | undefined => {
  const waits = node ? [fetchLists(node._parent), node._fetch?.()] : [];
  return waits.find(Boolean) && Promise.all(waits);
};

/** Shares one run of `load` among its callers. A failed one is tried again. */
export const once = <T>(load: () => Promise<T>): (() => Promise<T>) => {
  let loading: Promise<T> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
};

/** A route's scope and those below it, as `verify` takes them. */
export interface RouteDescription {
  readonly provide: Registrations;
  readonly tag: 'route';
  readonly children: readonly RouteDescription[];
}

/** A route with no list adds no scope, so its children take its place. */
export const describeRoute = (provide: Registrations, children: RouteDescription[]): RouteDescription[] =>
  provide ? [{ ...scopeOfVisit(provide), children }] : children;
