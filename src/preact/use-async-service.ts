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
  _isDelivered?: true;
}

/**
 * Loads that have just failed. A server render, and at times `Suspense`, retries with a new component
 * instance, which would otherwise start the same load again for ever.
 */
const recentFailures: StateKey<Set<Failure>> = {};

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Gives a hook's result, or throws what it is waiting for or has failed with. */
const resolveOrSuspend = (state: HookState): unknown => {
  const dependency = state._purpose as Dependency;
  const scope = state._parent ?? fail('NO_SCOPE');
  if (USES.server && (options as Options).__s) noteRender(state);
  const failures = stateIn(scope, recentFailures, () => new Set<Failure>());
  const failure =
    state._failure ??
    (state._request ? undefined : [...failures].find((each) => sameDependency(each._dependency, dependency)));
  if (failure) {
    // It stands until the suspended boundary has heard, since `Suspense` can lose an earlier throw.
    if (failure._isDelivered) state._failure = undefined;
    state._request = undefined;
    queueMicrotask(() => failures.delete(failure));
    throw failure._error;
  }

  if (!state._request) {
    const open = (): Scope => (state._scope ??= ownScope(state._owner, openOverlay(scope)));
    state._request = request(isShared(scope, dependency) ? scope : open(), dependency);
    // A wait needs a scope in any case, which tells whether the component has gone.
    if (state._request._ready) open();
    const resume = (): void => {
      state._waiting = undefined;
      // preact-iso's boundaries do not render a nested component again. `Suspense` does, and until then keeps it
      // out of the error boundaries' reach. One whose scope has ended is left alone: early versions of
      // Preact 10 would render it though it has gone, and throw.
      if (!state._scope?.disposed && !state._owner.__R) state._rerender?.(undefined);
    };
    state._waiting = state._request._ready?.then(resume, async (error: unknown) => {
      const failed: Failure = { _dependency: dependency, _error: error };
      state._failure = failed;
      // A component that has gone leaves no failure for others.
      if (!state._scope?.disposed) failures.add(failed);
      resume();
      // The component throws before preact-iso's boundary hears. On Preact 10, one that rendered
      // again first would cut the error off from the error boundaries above it.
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
 * Like `useService`, but suspends until the async services that the dependency needs have loaded.
 * A failure goes to the error boundary, and the next mount tries again.
 * @example const charts = useAsyncService(Charts);
 */
export const useAsyncService = <T>(dependency: Dependency<T>): T => {
  const state = useHookState(dependency);
  // Taken at each render, as a suspension can wipe the hook that the last one came from.
  state._rerender = useReducer((count: number) => count + 1, 0)[1];
  if (!state._built) {
    state._instance = CHECKED ? inComponent(state._owner, () => resolveOrSuspend(state)) : resolveOrSuspend(state);
    state._built = true;
  }
  return state._instance as T;
};
