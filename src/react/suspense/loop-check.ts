// The checked build's watch for a `ServiceScope` that React opens and drops again and again.

import * as React from 'react';
import { remember } from '../../core/table.js';
import { adviseOnLoop } from '../../dev/suspense.js';
import type { HookState } from '../hook-state.js';
import { isOnClient } from '../release.js';
import { isNew, type RetryCache, retryCacheAt, retryKey } from './tries.js';

/** The tries of one kind of scope since one was last committed. The times are in milliseconds. */
interface Streak {
  _tries: number;
  _first: number;
  _last: number;
}

// Like rows in time slices also open one scope after another, but closely, and they are soon committed.
const shortestWait = 20;
const longestWait = 10_000;
const fewestTries = 5;
const longestRender = 2000;

const streaksOn = (shelf: RetryCache & { _streaks?: Map<unknown, Streak> }): Map<unknown, Streak> =>
  (shelf._streaks ??= new Map());

const count = (streaks: Map<unknown, Streak>, kind: unknown): void => {
  const now = Date.now();
  if (now - (streaks.get(kind)?._last ?? now) > longestWait) streaks.delete(kind);
  const streak = remember(streaks, kind, (): Streak => ({ _tries: 0, _first: now, _last: 0 }));
  if (now - streak._last > shortestWait) streak._tries++;
  streak._last = now;
  if (streak._tries >= fewestTries && now - streak._first > longestRender) adviseOnLoop(kind);
};

export const useLoopCheck = (cell: HookState): void => {
  const streaks = streaksOn(retryCacheAt(cell._parent));
  React.useInsertionEffect(() => void streaks.delete(retryKey(cell)), [cell]);
  if (cell._lease) return;
  Promise.resolve().then(() => {
    // The scope is open if something inside has asked it.
    if (cell._lease && isNew(cell) && isOnClient(cell)) count(streaks, retryKey(cell));
  });
};
