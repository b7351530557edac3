// The loads that components are waiting for. A component that suspends loses its hooks, so a load is kept with the
// enclosing scope, where the retry finds it.

import { remember } from '../core/remember.js';
import type { Dependency, Scope } from '../core/types.js';
import { type Request, request } from '../features/async/load.js';
import { openOverlay } from '../seams/overlay.js';
import { isShared } from '../seams/sharing.js';
import { sameDependency } from '../ui/same.js';
import { type Cell, type Lease, lease, scopeOf } from './cell.js';
import { isOnClient } from './release.js';
import { forgetRetries, noteLoadEnd, noteLoadStart } from './retries.js';

interface Load {
  _dependency: Dependency;
  _request: Request<unknown>;
  /** The overlay that owns what is built, unless all of that is shared. */
  _lease: Lease | undefined;
  /** Set while it loads. It never rejects. */
  _waiting?: Promise<void> | undefined;
  _failure?: [unknown];
  _result?: [unknown];
  /** The last pass in which a component has taken it. */
  _pass?: number;
}

let loads: WeakMap<Scope, Set<Load>> | undefined;

/**
 * Counts React's tries. What is not shared goes to one component in a pass. If that pass is dropped, as when a
 * sibling suspends, it is free again in the next.
 */
let pass = 0;

/** How long after the last load a retry can still find what was kept for it. A later visit starts afresh. */
const patience = 1000;
let pending = 0;
let lapse: ReturnType<typeof setTimeout> | undefined;

const forget = (): void => {
  loads = undefined;
  forgetRetries();
};

const wait = async (cell: Cell, load: Load): Promise<void> => {
  const isClient = isOnClient(cell);
  if (isClient) noteLoadStart(cell);
  pending++;
  clearTimeout(lapse);
  try {
    await load._request._ready;
  } catch (error) {
    load._failure = [error];
  }
  load._waiting = undefined;
  pass++;
  if (isClient) noteLoadEnd(cell);
  if (!--pending && (isClient || lapse)) lapse = setTimeout(forget, patience);
};

const start = (cell: Cell, scope: Scope, dependency: Dependency): Load => {
  const asking = isShared(scope, dependency) ? scope : lease(cell, openOverlay(scope));
  const load: Load = { _dependency: dependency, _request: request(asking, dependency), _lease: cell._lease };
  if (load._request._ready) load._waiting = wait(cell, load);
  return load;
};

const isAvailable = (load: Load): boolean =>
  !load._lease || !!load._failure || (!load._lease._owner && load._pass !== pass);

/** Gives a cell its instance, or throws what it is waiting for or has failed with. */
export const take = (cell: Cell): unknown => {
  const scope = scopeOf(cell._parent);
  const dependency = cell._purpose as Dependency;
  loads ??= new WeakMap();
  const all = remember(loads, scope, () => new Set<Load>());
  const load =
    [...all].find((each) => isAvailable(each) && sameDependency(each._dependency, dependency)) ??
    start(cell, scope, dependency);
  load._pass = pass;
  if (load._waiting) {
    all.add(load);
    // React gives up this pass, or pauses it, before the next microtask.
    Promise.resolve().then(() => pass++);
    throw load._waiting;
  }
  if (load._failure) {
    // React renders once more before it turns to an error boundary, so the failure stands until the next task.
    setTimeout(() => all.delete(load));
    throw load._failure[0];
  }
  // It is kept only while this render may be dropped with something of its own. A server drops none.
  if (!load._lease || !isOnClient(cell)) all.delete(load);
  cell._lease = load._lease;
  try {
    load._result ??= [load._request._get()];
  } catch (error) {
    load._failure = [error];
    setTimeout(() => all.delete(load));
    throw error;
  }
  return load._result[0];
};
