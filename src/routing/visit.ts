// The rules of a visit to a route, for any router and any framework.

import { value } from '../core/lifetimes.js';
import type { Registrations, Scope } from '../core/types.js';
import { type NavigateCall, type Query, type RouteMatch, RouteState } from './state.js';
import { Navigate, RouteParams } from './tokens.js';

/** What a route's component tells `verify` of its scope. */
export interface RouteScope {
  readonly tag: 'route';
  readonly provide: Registrations;
}

/** A visit's `Navigate`. Work that ends after the user has gone elsewhere must not take them away from there. */
const navigateFrom = (state: RouteState, call: NavigateCall): void => {
  if (state._isLeft || state._scope?.disposed) return;
  if (state._queue) {
    state._queue.push(call);
    state._onQueue?.();
  } else {
    state.navigate(...call);
  }
};

/** Makes the calls of `Navigate` that have waited for the router, and lets later ones through at once. */
export const flushNavigate = (state: RouteState): void => {
  const calls = state._queue ?? [];
  state._queue = undefined;
  for (const call of calls) navigateFrom(state, call);
};

/** The list and the tag of a visit's scope. Without a state, it only describes the scope to `verify`. */
export const scopeOfVisit = (registrations: Registrations, state = { params: {} } as RouteState): RouteScope => ({
  tag: 'route',
  provide: [
    value(RouteParams, state.params as Query),
    value(Navigate, (...call) => navigateFrom(state, call)),
    value(RouteState, state),
    {
      _install(scope: Scope) {
        state._scope = scope;
      },
    },
    registrations,
  ],
});

/** The query string of a match in one spelling, without `?`. It is `undefined` if the router gives none. */
export const searchOf = ({ search, query }: Pick<RouteMatch, 'search' | 'query'>): string | undefined => {
  const given = search ?? query;
  return given && `${new URLSearchParams(given)}`;
};

/**
 * Whether a visit may serve a URL with this query, given as by `searchOf`. A page on screen follows the query. One that
 * is still loading may have read the query already, and would show another URL's data.
 */
export const servesSearch = (state: RouteState, search: string | undefined): boolean =>
  state._isShown || state.search === search;

/** Tells `RouteQuery` and `RouteSearch` of the query that is now on screen. */
export const commitSearch = (state: RouteState, search: string | undefined): void => {
  state.search = search;
  state._onUpdate?.();
  state._onCommit?.();
};

let routeCount = 0;

/**
 * Makes a function that names the visits to one route. A router may reuse a component's instance for another
 * route, and so does a hot reload, so each route has a number in its names.
 */
export const visitNamer = (): ((match: RouteMatch) => string) => {
  const id = routeCount++;
  return (match) => JSON.stringify([id, match.path ?? match.params]);
};

/** Tells a visit what has changed while it stays. */
export const updateVisit = (state: RouteState, match: RouteMatch): void => {
  state.navigate = match.navigate;
  state.search = searchOf(match);
};
