// Gives guards, loaders and actions their visits, and remembers which visit has made which data.

import type { Load, LoaderResult, RouteData, Routing, Target, Visit } from './model.js';
import { fetchLists, nearestScoped, type RouteNode } from './nodes.js';
import { findUsable, hold, openVisit, prepare, retain, visitsAt } from './visits.js';

export type HandlerKind = 'guard' | 'loader' | 'action';

export const createLoad = (routing: Routing, role: Load['_role']): Load => ({
  _routing: routing,
  _role: role,
  _running: 0,
  _fixed: new Map(),
});

/** The visit that a load has for a route, or for the nearest route above that has a scope. It is opened if need be. */
export const enter = (
  load: Load,
  route: RouteNode | undefined,
  target: Target,
  kind: HandlerKind,
): Visit | undefined => {
  const node = nearestScoped(route);
  if (!node) return undefined;
  const fixed = load._fixed.get(node);
  if (fixed?._holders.has(load)) return fixed;

  const routing = load._routing;
  const parent = enter(load, node._parent, target, kind);
  const visit =
    findUsable(routing, node, visitsAt(routing, node, parent, target.params), target) ??
    openVisit(routing, node, parent, target);
  hold(load, visit);
  if (kind !== 'guard') load._fixed.set(node, visit);
  return visit;
};

/** Calls a guard, a loader or an action with its visit. It waits only if a list or an awaited service is still loading. */
export const runHandler = async (
  load: Load,
  node: RouteNode,
  target: Target,
  signal: AbortSignal | undefined,
  kind: HandlerKind,
  handler: (visit: Visit | undefined) => unknown,
): Promise<unknown> => {
  const lists = fetchLists(node);
  if (lists) {
    // A guard runs even if a chunk has failed, since it may redirect.
    await (kind === 'guard' ? lists.catch(() => {}) : lists);
    // A submission has no `signal` here, because it runs even if the user has left.
    signal?.throwIfAborted();
  }
  const visit = enter(load, node, target, kind);
  const release = kind === 'action' ? visit && retain(visit) : undefined;
  load._running++;
  try {
    if (kind !== 'guard') for (let waiting = prepare(visit); waiting; waiting = prepare(visit)) await waiting;
    return await handler(visit);
  } finally {
    load._running--;
    release?.();
  }
};

/** The results that are the very data which a router has for a route. Equal primitives may come from several visits. */
export const resultsWith = (routing: Routing, { _node: node, _data: data }: RouteData): LoaderResult[] =>
  routing._results.filter((result) => result._node === node && Object.is(result._data, data));

/** Remembers that a route's loader has returned some data with this visit. */
export const noteResult = (routing: Routing, visit: Visit, loaded: RouteData): void => {
  if (!resultsWith(routing, loaded).some((result) => result._visit === visit))
    routing._results.push({ ...loaded, _visit: visit });
};

/** Forgets every result but those for this data. One of a disposed visit stays, to show that the data must not be rendered. */
export const keepResults = (routing: Routing, kept: RouteData[]): void => {
  const results = kept.flatMap((loaded) =>
    resultsWith(routing, loaded).filter((result, index) => !index || !result._visit._scope.disposed),
  );
  routing._results = [...new Set(results)];
};
