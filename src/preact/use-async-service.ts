import { options } from 'preact';
import { useReducer } from 'preact/hooks';
import { fail } from '../core/build.js';
import { openOverlay } from '../core/extend/scopes.js';
import { isShared, sameDependency } from '../core/extend/wrappers.js';
import type { StateKey } from '../core/model.js';
import { stateIn } from '../core/table.js';
import type { Dependency, Scope } from '../core/types.js';
import { inComponent } from '../dev/components.js';
import { request } from '../features/async/load.js';
import { useHookState } from './hook-state.js';
import type { Options } from './internals.js';
import type { HookState } from './model.js';
import { ownScope } from './release.js';
import { noteRender, saveForRetry } from './suspense/retries.js';

export interface Failure {
  _dependency: Dependency;
  _error: unknown;
  /** Set once the promise that the boundary waits for has resolved. */
  _isDelivered?: true;
}

/**
 * The key of a scope's loads that have just failed. SSR, and sometimes `Suspense`, retries with a new component
 * instance. Without this record, each new instance would start the same load again.
 */
const recentFailures: StateKey<Set<Failure>> = {};

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Returns the service for a hook state. Throws a promise while it loads, or the error if the load has failed. */
const resolveOrSuspend = (state: HookState): unknown => {
  const dependency = state._purpose as Dependency;
  const scope = state._parent ?? fail('NO_SCOPE');
  if (USES.server && (options as Options).__s) noteRender(state);
  const failures = stateIn(scope, recentFailures, () => new Set<Failure>());
  const failure =
    state._failure ??
    (state._request ? undefined : [...failures].find((each) => sameDependency(each._dependency, dependency)));
  if (failure) {
    // Keep the failure until the suspended boundary has been told, since `Suspense` can lose an error that is thrown
    // earlier.
    if (failure._isDelivered) state._failure = undefined;
    state._request = undefined;
    queueMicrotask(() => failures.delete(failure));
    throw failure._error;
  }

  if (!state._request) {
    const open = (): Scope => {
      state._scope ??= ownScope(state._owner, openOverlay(scope));
      return state._scope;
    };
    state._request = request(isShared(scope, dependency) ? scope : open(), dependency);
    // Open an overlay even for a shared service. When the load settles, its `disposed` tells whether the component has
    // unmounted.
    if (state._request._ready) open();
    const resume = (): void => {
      state._waiting = undefined;
      // Render the component again, because preact-iso's boundaries do not do that for a nested component. Leave it to
      // `Suspense` if one is waiting, since until then error boundaries cannot catch the component's errors. Skip an
      // unmounted component, which early versions of Preact 10 would render, and then throw.
      if (!state._scope?.disposed && !state._owner.__R) state._rerender?.(undefined);
    };
    state._waiting = state._request._ready?.then(resume, async (error: unknown) => {
      const failed: Failure = { _dependency: dependency, _error: error };
      state._failure = failed;
      // If the component has unmounted, do not record its failure for other components.
      if (!state._scope?.disposed) failures.add(failed);
      resume();
      // Wait for a task, so that the component throws before preact-iso's boundary renders again. On Preact 10, the
      // error would otherwise not reach the error boundaries around it.
      await nextTask();
      failed._isDelivered = true;
      nextTask().then(() => failures.delete(failed));
    });
  }
  if (USES.server && (options as Options).__s && state._waiting) saveForRetry(state, state._waiting);
  if (state._waiting) throw state._waiting;

  const ready = state._request;
  state._request = undefined;
  return ready._get();
};

/**
 * Like `useService`, but suspends until the service and its async dependencies have loaded. If loading fails, the error
 * goes to the nearest error boundary, and the next mount loads again.
 * @example const charts = useAsyncService(Charts);
 */
export const useAsyncService = <T>(dependency: Dependency<T>): T => {
  const state = useHookState(dependency);
  // Store the function at each render, since a suspension can reset the hook that the previous one came from.
  state._rerender = useReducer((count: number) => count + 1, 0)[1];
  if (!state._built) {
    state._instance = CHECKED ? inComponent(state._owner, () => resolveOrSuspend(state)) : resolveOrSuspend(state);
    state._built = true;
  }
  return state._instance as T;
};
