// The checked build's watch for a `ServiceScope` that React opens and drops again and again.

import * as React from 'react';
import { remember } from '../../core/table.js';
import { adviseOnLoop } from '../../dev/suspense.js';
import type { HookState, RetryCache } from '../model.js';
import { isOnClient } from '../release.js';
import { isNew, retryCacheAt, retryKey } from './attempts.js';

/** The tries of one kind of scope since one was last committed. The times are in milliseconds. */
export interface Streak {
  _attempts: number;
  _first: number;
  _last: number;
}

// Like rows in time slices also open one scope after another, but closely, and they are soon committed.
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
    // The scope is open if something inside has asked it.
    if (state._ownership && isNew(state) && isOnClient(state)) count(streaks, retryKey(state));
  });
};
