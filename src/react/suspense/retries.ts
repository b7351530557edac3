// Keeps a load from starting over for ever, when its `Suspense` is outside a `ServiceScope` that is still new.

import * as React from 'react';
import { inherited } from '../../core/table.js';
import { adviseOnBoundary } from '../../dev/suspense.js';
import { scopeOf } from '../hook-state.js';
import { noteRetries, type Provider } from '../providers.js';
import { isOnClient } from '../release.js';
import { keepForHydration, takeOver } from './hydration.js';
import { type FirstStep, lostOn, MountEmptyFirst } from './mount-empty-first.js';
import { interruptionKey, isNew, newScopesAround, outermost, retryCacheAt, retryKey } from './tries.js';

interface Retry extends Provider {
  /** How it mounts, once that has been decided. */
  _firstStep?: FirstStep | false;
  /** In the checked build, whether its children have been committed. */
  _isFilled?: boolean;
}

const prepare = (cell: Retry, children: React.ReactNode): React.ReactNode => {
  if (isNew(cell) ? !isOnClient(cell) : !cell._firstStep) return children;
  const lost = lostOn(retryCacheAt(cell._parent));
  cell._firstStep ??= takeOver(cell) ?? (lost.size > 0 && lost.has(retryKey(cell)) && 'wanted');
  if (!cell._firstStep) return children;
  const onStep = (isFilled: boolean): void => {
    if (CHECKED) cell._isFilled = isFilled;
    if (!isFilled) lost.delete(retryKey(cell));
  };
  return React.createElement(MountEmptyFirst, { _firstStep: cell._firstStep, _onStep: onStep }, children);
};

/** Has the next try of a provider mount in two steps, unless this try is committed after all. */
const noteLoss = (cell: Provider | undefined): void => {
  if (!cell || !isNew(cell)) return;
  const lost = lostOn(retryCacheAt(cell)).add(retryKey(cell));
  cell._onCommit = () => lost.delete(retryKey(cell));
};

/** What a client's React is given to wait for a load under a provider. `load` says whether it has failed. */
export const waitUnder = (provider: Retry, load: Promise<boolean>, isHydrating: boolean): Promise<unknown> => {
  if (CHECKED && provider._props && provider._isFilled === false)
    // If the boundary is inside the scope, the second step is committed long before this.
    load.then(() => provider._isFilled || adviseOnBoundary(retryKey(provider)));
  if (!isNew(provider)) return load;
  noteRetries(prepare);
  const keep = (isDue: boolean): void => {
    for (const each of newScopesAround(provider)) keepForHydration(each, isDue);
  };
  if (isHydrating) keep(false);
  const waiting = load.then((hasFailed) => {
    if (isHydrating) keep(true);
    else noteLoss(newScopesAround(provider)[0]);
    // Only a committed provider can tell when a failure has been shown.
    if (hasFailed) noteLoss(outermost(provider));
  });
  return Promise.race([waiting, inherited(scopeOf(provider), interruptionKey) ?? waiting]);
};
