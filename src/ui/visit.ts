// The rules of a visit to a route, for any router and any framework.

import { value } from '../core/lifetimes.js';
import type { Registrations } from '../core/types.js';
import { Navigate, RouteParams } from '../features/routes/tokens.js';
import { type Query, type RouteMatch, RouteState } from './route-state.js';

/** What a route's component tells `verify` of its scope. */
export interface RouteScope {
  readonly tag: 'route';
  readonly provide: Registrations;
}

/** The scope that a visit opens. `state` is the visit's own, and `updateVisit` keeps it current. */
export const scopeOfVisit = (registrations: Registrations, state = { params: {} } as RouteState): RouteScope => ({
  tag: 'route',
  provide: [
    value(RouteParams, state.params as Query),
    value(Navigate, (...args) => state.navigate(...args)),
    value(RouteState, state),
    registrations,
  ],
});

let routeCount = 0;

/**
 * Makes a function that names the visits to one route. A router may reuse a component's instance for another
 * route, and so does a hot reload, so each route has a number in its names.
 */
export const visitNamer = (): ((match: RouteMatch) => string) => {
  const id = routeCount++;
  return (match) => JSON.stringify([id, match.path ?? match.params]);
};

export const isSameQuery = (first: Query | undefined, second: Query | undefined): boolean =>
  JSON.stringify(first) === JSON.stringify(second);

/** Tells a visit what has changed while it stays. A route that has been left gives no query, and keeps its last. */
export const updateVisit = (state: RouteState, { navigate, query, search }: RouteMatch): void => {
  state.navigate = navigate;
  state.query = query ?? state.query;
  state.search = search ?? state.search;
};
