// The loads that components are waiting for. A component that suspends loses its hooks, so each load is saved in the
// scope around the component. The next attempt finds it there by its dependency.

import { openOverlay } from '../../core/extend/scopes.js';
import { isShared, isWrapper, sameDependency } from '../../core/extend/wrappers.js';
import type { StateKey } from '../../core/model.js';
import { remember, stateIn } from '../../core/table.js';
import type { Dependency } from '../../core/types.js';
import { checkKeyChange } from '../../dev/keys.js';
import { type Request, request } from '../../features/async/load.js';
import { onCommit, ownScope, scopeOf } from '../hook-state.js';
import type { HookState, Ownership } from '../model.js';
import { isOnClient } from '../release.js';
import { expireAfterCommit, type Failure, isCurrent } from './failures.js';
import { promiseToThrow } from './retries.js';

interface Load {
  _request: Request<unknown>;
  /** The overlay that owns the transients of this load. A shared service needs none. */
  _ownership: Ownership | undefined;
  /** Set while the load runs. It never rejects: it resolves to `true` if the load has failed. */
  _waiting?: Promise<boolean> | undefined;
  /** The service, once a component has read it. It is in an array, since it may be `undefined`. */
  _result?: [unknown];
}

/** The loads of one dependency: one if it is shared, and else one for each component that waits. */
interface Pool {
  _loads: Set<Load>;
  /** Iterates over the loads that no component has taken in the current attempt. */
  _free?: Iterator<Load, undefined> | undefined;
  _failure?: Failure | undefined;
}

/** The pools of one scope, by dependency. */
export type Pools = Map<unknown, Pool>;

const poolsKey: StateKey<Pools> = {};

const newPools = (): Pools => new Map();

/**
 * The pools of one hook during SSR. They are saved on the provider, because requests may share a scope but never a
 * provider. On a server, a hook has the same id in every attempt.
 */
const serverPools = (provider: HookState, id: string): Pools => {
  provider._pools ??= new Map();
  return remember(provider._pools, id, newPools);
};

/**
 * The key of a dependency's pool. An inline wrapper is a new object in every attempt, so an equal wrapper that is
 * already a key is used instead.
 */
const keyIn = (pools: Pools, dependency: unknown): unknown =>
  (isWrapper(dependency) && [...pools.keys()].find((each) => sameDependency(each, dependency))) || dependency;

/**
 * Warns about a key that is a new object in every attempt. Such a hook never finds its load again, and has no state in
 * which to notice that. The sign is a finished load that nobody has read.
 */
const checkUnclaimed = (pools: Pools, dependency: unknown): void => {
  const [oldest, pool] = pools.entries().next().value ?? [];
  if (pool && [...pool._loads].some((load) => !load._waiting && !load._result)) checkKeyChange(oldest, dependency);
};

const noteFailure = (provider: HookState, pool: Pool, load: Load, error: unknown): void => {
  pool._loads.delete(load);
  pool._failure = { _error: error };
  expireAfterCommit(provider, pool._failure);
};

const start = (state: HookState, provider: HookState, pool: Pool): Load => {
  const scope = scopeOf(provider);
  const dependency = state._purpose as Dependency;
  const resolver = isShared(scope, dependency) ? scope : ownScope(state, openOverlay(scope));
  const load: Load = { _request: request(resolver, dependency), _ownership: state._ownership };
  const end = (hasFailed: boolean): boolean => {
    load._waiting = undefined;
    pool._free = undefined;
    return hasFailed;
  };
  load._waiting = load._request._ready?.then(
    () => end(false),
    (error) => {
      noteFailure(provider, pool, load, error);
      return end(true);
    },
  );
  if (load._waiting) pool._loads.add(load);
  return load;
};

/**
 * Returns the service for a hook state. Throws a promise while it loads, or the error if the load has failed. `id` is
 * the hook's `useId`.
 */
export const resolveOrSuspend = (state: HookState, id: string, isFromServer: boolean): unknown => {
  const provider = state._parent as HookState;
  const scope = scopeOf(provider);
  const isClient = isOnClient(provider);
  const pools = isClient ? stateIn(scope, poolsKey, newPools) : serverPools(provider, id);
  const name = keyIn(pools, state._purpose);
  if (CHECKED && !pools.has(name)) checkUnclaimed(pools, name);
  const pool = remember(pools, name, (): Pool => ({ _loads: new Set() }));

  if (pool._failure && isCurrent(pool._failure)) {
    pool._failure._status = 'thrown';
    expireAfterCommit(provider, pool._failure);
    throw pool._failure._error;
  }
  pool._failure = undefined;

  pool._free ??= pool._loads.values();
  const load = pool._free.next().value ?? start(state, provider, pool);
  if (!load._ownership || !isClient) pool._free = undefined;
  if (load._waiting) {
    // Make all loads available to the next attempt. React discards or pauses this attempt before the next microtask.
    Promise.resolve().then(() => {
      pool._free = undefined;
    });
    throw isClient ? promiseToThrow(provider, load._waiting, isFromServer) : load._waiting;
  }

  try {
    load._result ??= [load._request._get()];
  } catch (error) {
    // Record the error as a failed load. Otherwise the next attempt would load again, suspend again and never show the
    // error.
    if (load._request._ready) noteFailure(provider, pool, load, error);
    throw error;
  }
  const forget = (): void => {
    pool._loads.delete(load);
    if (!pool._loads.size && !pool._failure && pools.get(name) === pool) pools.delete(name);
  };
  // Keep a load with transients in the pool until the commit, since React may still discard this render.
  if (load._ownership) onCommit(state, pool, forget);
  else forget();
  state._ownership = load._ownership;
  return load._result[0];
};
