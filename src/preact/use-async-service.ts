import { options } from 'preact';
import { useReducer } from 'preact/hooks';
import { fail } from '../core/build.js';
import { openOverlay } from '../core/extend/scopes.js';
import { isShared, sameDependency } from '../core/extend/wrappers.js';
import type { StateKey } from '../core/model.js';
import { stateIn } from '../core/table.js';
import type { Dependency, Scope } from '../core/types.js';
import { inComponent } from '../dev/components.js';
import { type Request, request } from '../features/async/load.js';
import { type HookState, useHookState } from './hook-state.js';
import type { Options } from './internals.js';
import { ownScope } from './release.js';
import { keepForRetry, noteRender } from './suspense/retries.js';

interface Failure {
  _dependency: Dependency;
  _error: unknown;
  _isAnnounced?: true;
}

interface AsyncHookState<T> extends HookState {
  _request?: Request<T> | undefined;
  /** Set while the request loads. It never rejects, since preact-iso's boundaries would not notice. */
  _waiting?: Promise<void> | undefined;
  _failure?: Failure | undefined;
  _rerender?: (action: unknown) => void;
}

/**
 * Loads that have just failed. A server render, and at times `Suspense`, retries with a new component
 * instance, which would otherwise start the same load again for ever.
 */
const recentFailures: StateKey<Set<Failure>> = {};

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Gives a hook's result, or throws what it is waiting for or has failed with. */
const take = <T>(held: AsyncHookState<T>): T => {
  const dependency = held._purpose as Dependency<T>;
  const scope = held._parent ?? fail('NO_SCOPE');
  if (USES.server && (options as Options).__s) noteRender(held);
  const failures = stateIn(scope, recentFailures, () => new Set<Failure>());
  const failure =
    held._failure ??
    (held._request ? undefined : [...failures].find((each) => sameDependency(each._dependency, dependency)));
  if (failure) {
    // It stands until the suspended boundary has heard, since `Suspense` can lose an earlier throw.
    if (failure._isAnnounced) held._failure = undefined;
    held._request = undefined;
    queueMicrotask(() => failures.delete(failure));
    throw failure._error;
  }

  if (!held._request) {
    const open = (): Scope => (held._scope ??= ownScope(held._owner, openOverlay(scope)));
    held._request = request(isShared(scope, dependency) ? scope : open(), dependency);
    // A wait needs a scope in any case, which tells whether the component has gone.
    if (held._request._ready) open();
    const resume = (): void => {
      held._waiting = undefined;
      // preact-iso's boundaries do not render a nested component again. `Suspense` does, and until then keeps it
      // out of the error boundaries' reach. One whose scope has ended is left alone: early versions of
      // Preact 10 would render it though it has gone, and throw.
      if (!held._scope?.disposed && !held._owner.__R) held._rerender?.(undefined);
    };
    held._waiting = held._request._ready?.then(resume, async (error: unknown) => {
      const failed: Failure = { _dependency: dependency, _error: error };
      held._failure = failed;
      // A component that has gone leaves no failure for others.
      if (!held._scope?.disposed) failures.add(failed);
      resume();
      // The component throws before preact-iso's boundary hears. On Preact 10, one that rendered
      // again first would cut the error off from the error boundaries above it.
      await nextTask();
      failed._isAnnounced = true;
      nextTask().then(() => failures.delete(failed));
    });
  }
  if (USES.server && (options as Options).__s && held._waiting) keepForRetry(held, held._waiting);
  if (held._waiting) throw held._waiting;

  const ready = held._request;
  held._request = undefined;
  return ready._get();
};

/**
 * Like `useService`, but suspends until the async services that the dependency needs have loaded.
 * A failure goes to the error boundary, and the next mount tries again.
 * @example const charts = useAsyncService(Charts);
 */
export const useAsyncService = <T>(dependency: Dependency<T>): T => {
  const held: AsyncHookState<T> = useHookState(dependency);
  // Taken at each render, as a suspension can wipe the hook that the last one came from.
  held._rerender = useReducer((count: number) => count + 1, 0)[1];
  if (!held._built) {
    held._instance = CHECKED ? inComponent(held._owner, () => take(held)) : take(held);
    held._built = true;
  }
  return held._instance as T;
};
