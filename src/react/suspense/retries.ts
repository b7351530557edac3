// Keeps a load from starting over for ever, when its `Suspense` is outside a `ServiceScope` that is still new.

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

/** Has the next try of a provider mount in two steps, unless this try is committed after all. */
const markDiscarded = (state: HookState | undefined): void => {
  if (!state || !isNew(state)) return;
  const discarded = discardedIn(retryCacheAt(state)).add(retryKey(state));
  onCommit(state, discarded, () => discarded.delete(retryKey(state)));
};

/** What a client's React is given to wait for a load under a provider. `load` says whether it has failed. */
export const promiseToThrow = (provider: HookState, load: Promise<boolean>, isHydrating: boolean): Promise<unknown> => {
  if (CHECKED && provider._props && provider._isFilled === false)
    // If the boundary is inside the scope, the second step is committed long before this.
    load.then(() => provider._isFilled || adviseOnBoundary(retryKey(provider)));
  if (!isNew(provider)) return load;
  setPrepareRetry(prepare);
  const save = (isRetryDue: boolean): void => {
    for (const each of newScopesAround(provider)) saveForHydration(each, isRetryDue);
  };
  if (isHydrating) save(false);
  const waiting = load.then((hasFailed) => {
    if (isHydrating) save(true);
    else markDiscarded(newScopesAround(provider)[0]);
    // Only a committed provider can tell when a failure has been shown.
    if (hasFailed) markDiscarded(outermost(provider));
  });
  return Promise.race([waiting, inherited(scopeOf(provider), interruptionKey) ?? waiting]);
};
