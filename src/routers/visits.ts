// Opens the visits of one router, for its loads and for its renders. It knows no router.

import { isListEdited, noteList } from '../checks/hot-reload.js';
import type { Scope } from '../core/types.js';
import { guarded } from '../seams/opening.js';
import type { RouteState } from '../ui/route-state.js';
import { scopeOfVisit } from '../ui/visit.js';
import { fetchLists, ownParams, type Params, type RouteNode } from './nodes.js';
import { type Holdable, type Store, storeOf, type Visit } from './store.js';

/** Where a load or a render is. */
export interface Target {
  params: Params;
  search: string;
  /** For a load, the path that it leads to, if a relative URL needs that. */
  _pathname?: string;
  /** Something that is the same for all the guards and loaders of one load. */
  _load: object;
  _signal?: AbortSignal;
  _isPreload?: boolean;
}

/** What the visits need of their router. */
export interface Link {
  /** `pathname` is given while the visit is not yet shown. */
  _navigate(url: string, replace: boolean | undefined, node: RouteNode, pathname: string | undefined): unknown;
  _onEnd?: (key: string) => void;
}

/** Builds a visit's eager services, and loads what it awaits. It gives nothing if there is nothing to wait for. */
export const prepare = (visit: Holdable | undefined): Promise<unknown> | undefined => {
  if (!visit?._parent) return;
  const above = prepare(visit._parent);
  try {
    const buildEager = visit._scope._buildEager;
    visit._scope._buildEager = undefined;
    buildEager?.();
    const own = visit._scope._await?.();
    return (own ?? above) && Promise.all([above, own]);
  } catch (error) {
    (visit as Visit)._hasFailed = true;
    // Whatever else waits for this visit meets the same error, and opens no other scope in its place.
    visit._scope._await = () => {
      throw error;
    };
    throw error;
  }
};

export class Visits {
  declare _store: Store;
  declare _root: Holdable;
  declare _link: Link;
  declare _id: number;
  /** Its keys begin with this, so that two routers on one container share no visit. */
  declare _prefix: string;

  constructor(root: Scope, link: Link) {
    this._store = storeOf(root);
    this._root = { _scope: root, _holds: new Set(), _isShown: true };
    this._link = link;
    this._id = this._store._count++;
    this._prefix = `${this._id}`;
  }

  _keyOf(node: RouteNode | undefined, params: Params): string {
    return node
      ? this._keyOf(node._parent, params) + JSON.stringify([node._id, ownParams(node._names, params)])
      : this._prefix;
  }

  /** The visit of the nearest node with a list, opened if need be. */
  _open(node: RouteNode | undefined, target: Target, isLoad?: boolean): Holdable {
    if (!node) return this._root;
    if (!node.provide) return this._open(node._parent, target, isLoad);
    const store = this._store;
    const key = this._keyOf(node, target.params);
    let visit = store._at(key, isLoad) ?? store._loading.get(key);
    // Only a load asks whether a visit is out of date, so a page keeps its scope until then.
    if (!isLoad && visit && (visit._hasFailed || !visit._scope.disposed)) return visit;

    const parent = this._open(node._parent, target, isLoad);
    const stamp = node.scopeKey?.(parent._scope);
    if (
      !visit ||
      // A visit that fails stays that way for the rest of its load.
      ((visit._hasFailed || visit._scope.disposed) && visit._load !== target._load) ||
      visit._scope.parent !== parent._scope ||
      !Object.is(visit._stamp, stamp) ||
      (CHECKED && isListEdited(visit, node.provide))
    ) {
      const state = { params: ownParams(node._names, target.params), path: node._path } as RouteState;
      const { provide, tag } = scopeOfVisit(node.provide, state);
      visit = {
        _key: key,
        _id: store._count++,
        _scope: parent._scope.createScope([guarded, provide], tag),
        _parent: parent,
        _holds: new Set(),
        _state: state,
        _stamp: stamp,
        _isShown: !isLoad,
        _isRenewal: isLoad && (!!visit || parent._isRenewal),
        _early: target._isPreload ? [] : undefined,
        _onEnd: this._link._onEnd,
      };
      state.search = target.search;
      if (CHECKED) noteList(visit, node.provide);
      store._visits.add(visit);
      (isLoad ? store._loading : store._shown).set(key, visit);
    }
    visit._load = target._load;
    this._follow(visit, node, target);
    return visit;
  }

  /** Tells a visit of the load that has come to it. */
  _follow(visit: Visit, node: RouteNode, target: Target): void {
    visit._state.navigate = (url, replace) => {
      const go = (): unknown => this._link._navigate(url, replace, node, visit._isShown ? undefined : target._pathname);
      // A pointer that rests on a link must not take the user anywhere.
      if (visit._early) visit._early.push(go);
      else go();
    };
    // A page that is on screen hears of a new query only when that is on screen too.
    if (!visit._isShown) tellSearch(visit, target.search);
    if (target._isPreload) return;
    for (const go of visit._early ?? []) Promise.resolve().then(go);
    visit._early = undefined;
  }

  /** Calls a guard, a loader or an action with its route's visit. Only a guard runs before that is prepared. */
  async _run<R>(node: RouteNode, target: Target, isGuard: boolean, handler: (visit: Holdable) => R): Promise<R> {
    await fetchLists(node);
    // A load that was given up while it waited has no claim, so it must open nothing.
    target._signal?.throwIfAborted();
    const visit = this._open(node, target, true);
    if (!isGuard) for (let waiting = prepare(visit); waiting; waiting = prepare(visit)) await waiting;
    return handler(visit);
  }
}

export const tellSearch = ({ _state: state }: Visit, search: string): void => {
  state.search = search;
  try {
    state._onUpdate?.();
    state._onCommit?.();
  } catch (error) {
    // A listener's fault must not stop the router, so it is reported as uncaught.
    queueMicrotask(() => {
      throw error;
    });
  }
};
