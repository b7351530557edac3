// In the checked build, warns about a `ServiceScope` that React creates and discards again and again.

import * as React from 'react';
import { remember } from '../../core/table.js';
import { adviseOnLoop } from '../../dev/suspense.js';
import type { HookState, RetryCache } from '../model.js';
import { isOnClient } from '../release.js';
import { isNew, retryCacheAt, retryKey } from './attempts.js';

/** The attempts with one retry key since its last commit. The times are in milliseconds. */
export interface Streak {
  _attempts: number;
  _first: number;
  _last: number;
}

// Similar rows in a time-sliced render also open one scope after another. But they do so quickly and are soon
// committed, so these limits tell them from a loop.
const shortestWait = 20;
const longestWait = 10_000;
const fewestAttempts = 5;
const longestRender = 2000;

const streaksIn = (cache: RetryCache): Map<unknown, Streak> => {
  cache._streaks ??= new Map();
  return cache._streaks;
};

const count = (streaks: Map<unknown, Streak>, key: unknown): void => {
  const now = Date.now();
  if (now - (streaks.get(key)?._last ?? now) > longestWait) streaks.delete(key);
  const streak = remember(streaks, key, (): Streak => ({ _attempts: 0, _first: now, _last: 0 }));
  if (now - streak._last > shortestWait) streak._attempts++;
  streak._last = now;
  if (streak._attempts >= fewestAttempts && now - streak._first > longestRender) adviseOnLoop(key);
};

export const useLoopCheck = (state: HookState): void => {
  const streaks = streaksIn(retryCacheAt(state._parent));
  React.useInsertionEffect(() => void streaks.delete(retryKey(state)), [state]);
  if (state._ownership) return;
  Promise.resolve().then(() => {
    // Count only an attempt in which a component has used the scope, which opened it.
    if (state._ownership && isNew(state) && isOnClient(state)) count(streaks, retryKey(state));
  });
};
