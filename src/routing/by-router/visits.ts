// Finds, opens, holds and disposes visits.

import { disposeAll } from '../../components/scopes.js';
import { guarded } from '../../core/extend/scopes.js';
import { isListEdited, noteList } from '../../dev/hot-reload.js';
import type { RouteState } from '../state.js';
import { flushNavigate, scopeOfVisit, searchOf, servesSearch } from '../visit.js';
import { type Holder, type Routing, type Store, scopeAt, type Target, type Visit } from './model.js';
import { nearestScoped, ownParams, type Params, type RouteNode } from './nodes.js';

let visitCount = 0;

export const hasParams = (visit: Visit, params: Params): boolean =>
  visit._node._names.every((name) => (visit._state.params as Params)[name] === params[name]);

const keyOf = (routing: Routing, node: RouteNode, parent: Visit | undefined): unknown[] =>
  [node.scopeKey?.(scopeAt(routing, parent))].flat();

/** The open visits of a route for some parameters. Two can be alike, so that of the newest page comes first. */
export const visitsAt = (routing: Routing, node: RouteNode, parent: Visit | undefined, params: Params): Visit[] => {
  const isOfRoute = (visit: Visit): boolean =>
    (visit._routing === routing && visit._node === node) ||
    (CHECKED && visit._routing === routing._beforeEdit && visit._node._id === node._id);
  return [routing._pages[0]?._visits.get(node._id), ...routing._store._visits].filter(
    (visit): visit is Visit =>
      !!visit && isOfRoute(visit) && visit._parent === parent && !visit._scope.disposed && hasParams(visit, params),
  );
};

/** The first of some visits of a route that a load may use now. This is where `scopeKey` is asked. */
export const findUsable = (routing: Routing, node: RouteNode, visits: Visit[], target: Target): Visit | undefined => {
  const key = visits[0] && keyOf(routing, node, visits[0]._parent);
  return visits.find(
    (visit) =>
      !visit._hasFailed &&
      servesSearch(visit._state, searchOf(target)) &&
      visit._key.length === key?.length &&
      visit._key.every((item, index) => Object.is(item, key[index])) &&
      !(CHECKED && isListEdited(visit, node.provide)),
  );
};

/** The visit that a load of a route would be given now, if it is open already. */
export const findVisit = (routing: Routing, node: RouteNode, target: Target): Visit | undefined => {
  const above = nearestScoped(node._parent);
  try {
    const parent = above && findVisit(routing, above, target);
    return findUsable(routing, node, visitsAt(routing, node, parent, target.params), target);
  } catch {
    // A `scopeKey` may throw before its guard has run. If the guard passes, the load meets the error again.
    return undefined;
  }
};

/** A visit that has been on screen may navigate until it is replaced. Any other may while the router is going to it. */
const letsNavigate = (visit: Visit, holder: Holder): boolean => {
  if (holder === visit._routing._pages[0]) return true;
  if (visit._state._isShown) return holder._role === 'page';
  return holder._role === 'load' || holder._role === 'preload';
};

/** Opens a visit. The caller must hold it before the next microtask. */
export const openVisit = (routing: Routing, node: RouteNode, parent: Visit | undefined, target: Target): Visit => {
  const state: RouteState = {
    params: ownParams(node._names, target.params),
    path: node._path,
    search: searchOf(target),
    navigate: (url, replace = false) => USES.navigation && visit._routing._navigate(url, replace, visit),
    _queue: [],
    get _isLeft() {
      return USES.navigation && ![...visit._holders].some((holder) => letsNavigate(visit, holder));
    },
  };
  const { provide, tag } = scopeOfVisit(node.provide, state);
  const visit: Visit = {
    _id: visitCount++,
    _routing: routing,
    _node: node,
    _parent: parent,
    _state: state,
    _key: keyOf(routing, node, parent),
    _pathname: target.pathname,
    _holders: new Set(),
    _scope: scopeAt(routing, parent).createScope([guarded, provide], tag),
  };
  if (CHECKED) noteList(visit, node.provide);
  routing._store._visits.add(visit);
  return visit;
};

/** Keeps a visit and those above it open until the holder is released. */
export const hold = (holder: Holder, visit: Visit | undefined): void => {
  if (!visit) return;
  hold(holder, visit._parent);
  visit._holders.add(holder);
  // `Navigate` waits in a preload, because a pointer that rests on a link must not take the user anywhere.
  if (USES.navigation && holder._role !== 'preload') queueMicrotask(() => flushNavigate(visit._state));
};

/** Releases some holders. Visits that are left with none are disposed in a microtask, when a commit's effects have run. */
export const release = ({ _visits: visits }: Store, isOver: (holder: Holder) => unknown): void => {
  for (const { _holders: holders } of visits) {
    for (const holder of holders) if (isOver(holder)) holders.delete(holder);
  }
  queueMicrotask(() => {
    for (const visit of visits) {
      if (visit._holders.size) continue;
      visits.delete(visit);
      disposeAll([visit._scope]);
      visit._routing._onDispose?.();
    }
  });
};

/** Holds a visit for a component or an action, and returns the function that releases it. */
export const retain = (visit: Visit): (() => void) => {
  const user: Holder = { _routing: visit._routing, _role: 'user' };
  hold(user, visit);
  return () => release(user._routing._store, (holder) => holder === user);
};

/** Builds the eager services of a visit and of those above, and loads what they await. It returns nothing once they are ready. */
export const prepare = (visit: Visit | undefined): Promise<unknown> | undefined => {
  if (!visit) return undefined;
  const above = prepare(visit._parent);
  const scope = visit._scope;
  try {
    const buildEager = scope._buildEager;
    scope._buildEager = undefined;
    buildEager?.();
    const own = scope._await?.();
    return (own ?? above) && Promise.all([above, own]);
  } catch (error) {
    visit._hasFailed = true;
    // The other loaders of this load must meet the same error.
    scope._await = () => {
      throw error;
    };
    throw error;
  }
};
