// A router's life in its container: it is made, it mounts, and it unmounts or is replaced.

import type { StateKey } from '../../core/model.js';
import { stateIn } from '../../core/table.js';
import type { Scope } from '../../core/types.js';
import { routerBeforeEdit } from '../../dev/hot-reload.js';
import type { Adapter, Page, Routing, Store } from './model.js';
import { release } from './visits.js';

const storeKey: StateKey<Store> = {};

export const storeOf = (root: Scope): Store =>
  stateIn(root, storeKey, (): Store => ({ _visits: new Set(), _waiting: new Set() }));

export const createRouting = (root: Scope, adapter: Adapter): Routing => {
  const store = storeOf(root);
  const routing: Routing = {
    ...adapter,
    _root: root,
    _store: store,
    _results: [],
    _pages: [],
    _mounts: 0,
    _reloads: 0,
  };
  if (CHECKED) routing._beforeEdit = routerBeforeEdit(routing, store._current);
  store._waiting.add(routing);
  if (!store._current?._mounts) store._current = routing;
  return routing;
};

/** Whether a hot reload has made a router that is still loading, and will take over this one's visits. */
export const hasSuccessor = (routing: Routing): boolean => {
  const { _waiting: waiting, _current: current } = routing._store;
  return [...waiting, current?._mounts ? current : undefined].some((other) => other?._beforeEdit === routing);
};

/** Whether a router is on screen, or about to be. */
export const isActive = (routing: Routing): boolean =>
  !!(routing._mounts || routing._stopContainer) ||
  routing._store._waiting.has(routing) ||
  (CHECKED && hasSuccessor(routing));

/** Releases the pages that are older than this one, which React will not render any more. */
export const dropPagesBefore = (page: Page): void => {
  const { _pages: pages, _store: store } = page._routing;
  const dropped = pages.splice(pages.indexOf(page) + 1 || pages.length);
  release(store, (holder) => dropped.includes(holder as Page));
};

/**
 * Releases what the container's inactive routers hold. The last one to have mounted may finish its load, because a load
 * that lost its services would leave an error in the router's state for when it mounts again.
 */
export const releaseUnmounted = (routing: Routing): void => {
  const store = routing._store;
  if (!routing._mounts && routing._pages[0]) dropPagesBefore(routing._pages[0]);
  release(
    store,
    ({ _routing: owner, _role: role, _running: running }) =>
      !isActive(owner) && role !== 'user' && !(running && role === 'load' && owner === store._current),
  );
};

/** Marks a router as on screen, and returns the function that undoes this. */
export const mount = (routing: Routing): (() => void) => {
  routing._mounts++;
  // A reload that an unmount has wasted does not count towards the limit.
  routing._reloads = 0;
  routing._store._current = routing;
  routing._store._waiting.clear();
  releaseUnmounted(routing);
  return () => {
    routing._mounts--;
    releaseUnmounted(routing);
  };
};

/** Called as a router's outermost component renders. A router that comes back keeps its visits until React commits it. */
export const expectMount = (routing: Routing): void => {
  if (!routing._mounts) routing._store._waiting.add(routing);
};
