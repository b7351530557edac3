// Stops a load from restarting for ever when its `Suspense` is around a `ServiceScope` that has not been committed.

import * as React from 'react';
import { inherited } from '../../core/table.js';
import { adviseOnBoundary } from '../../dev/suspense.js';
import { onCommit, scopeOf } from '../hook-state.js';
import type { HookState } from '../model.js';
import { setPrepareRetry } from '../providers.js';
import { isOnClient } from '../release.js';
import { interruptionKey, isNew, newScopesAround, outermost, retryCacheAt, retryKey } from './attempts.js';
import { reuseSavedScope, saveForHydration } from './hydration.js';
import { discardedIn, MountEmptyFirst } from './mount-empty-first.js';

/** Lets a new provider reuse a saved scope, or else mounts it empty first if its last attempt was discarded. */
const prepare = (state: HookState, children: React.ReactNode): React.ReactNode => {
  if (isNew(state) ? !isOnClient(state) : !state._firstStep) return children;
  const discarded = discardedIn(retryCacheAt(state._parent));
  state._firstStep ??= reuseSavedScope(state) ?? (discarded.size > 0 && discarded.has(retryKey(state)) && 'wanted');
  if (!state._firstStep) return children;
  const onStep = (isFilled: boolean): void => {
    if (CHECKED) state._isFilled = isFilled;
    if (!isFilled) discarded.delete(retryKey(state));
  };
  return React.createElement(MountEmptyFirst, { _firstStep: state._firstStep, _onStep: onStep }, children);
};

/** Makes the next attempt of a provider mount empty first, unless React commits this attempt after all. */
const markDiscarded = (state: HookState | undefined): void => {
  if (!state || !isNew(state)) return;
  const discarded = discardedIn(retryCacheAt(state)).add(retryKey(state));
  onCommit(state, discarded, () => discarded.delete(retryKey(state)));
};

/**
 * Returns the promise to throw in a browser, for a load inside a provider. `load` resolves to `true` if it has failed.
 */
export const promiseToThrow = (provider: HookState, load: Promise<boolean>, isHydrating: boolean): Promise<unknown> => {
  if (CHECKED && provider._props && provider._isFilled === false)
    // Warn if the boundary is around the scope. With a boundary inside it, the children are committed long before the
    // load settles.
    load.then(() => {
      if (!provider._isFilled) adviseOnBoundary(retryKey(provider));
    });
  if (!isNew(provider)) return load;
  setPrepareRetry(prepare);
  const save = (isRetryDue: boolean): void => {
    for (const each of newScopesAround(provider)) saveForHydration(each, isRetryDue);
  };
  if (isHydrating) save(false);
  const waiting = load.then((hasFailed) => {
    if (isHydrating) save(true);
    else markDiscarded(newScopesAround(provider)[0]);
    // The `CommitProbe` of a failure needs a committed provider, so the outermost one must mount empty first too.
    if (hasFailed) markDiscarded(outermost(provider));
  });
  return Promise.race([waiting, inherited(scopeOf(provider), interruptionKey) ?? waiting]);
};
