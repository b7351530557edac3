// React keeps no state for a tree that suspends before its first commit. Each attempt to render such a tree is a
// _try_, and has new cells. This file has what all that deals with tries needs to know of them.

import * as React from 'react';
import { entriesIn } from '../../core/extend/registrations.js';
import type { StateKey } from '../../core/model.js';
import { useCommit, useRenderAgain } from '../effects.js';
import type { HookState } from '../hook-state.js';
import type { Provider } from '../providers.js';

/** Whether a cell has never been committed. */
export const isNew = (cell: HookState): boolean => cell._isMounted === undefined;

/** The `ServiceScope`s round a place that a retry would open anew, innermost first. */
export const newScopesAround = (cell: Provider | undefined): Provider[] =>
  cell && isNew(cell) ? [...(cell._props ? [cell] : []), ...newScopesAround(cell._parent)] : [];

export const outermost = (cell: Provider): Provider => (cell._parent ? outermost(cell._parent) : cell);

/** What the tries of one provider have in common. Others may have it too, so it never decides who gets a service. */
export const retryKey = (cell: HookState): unknown =>
  cell._props ? entriesIn(cell._props._list).find((entry) => entry._token)?._token : cell._scope;

/** Where one try leaves things for the next. */
export type RetryCache = object;

/** The tries of an outermost scope have nothing in common but this. A server never uses it. */
export const topRetryCache: RetryCache = {};

/** The nearest committed provider, from a cell upwards. */
export const retryCacheAt = (cell: HookState | undefined): RetryCache =>
  !cell ? topRetryCache : isNew(cell) ? retryCacheAt(cell._parent) : cell;

/** A visit that is not yet shown keeps a promise under this key, which resolves if it needs a retry at once. */
export const interruptionKey: StateKey<Promise<void> | undefined> = {};

const nothing = (): void => {};
const subscribe = (): typeof nothing => nothing;

/** React asks for the server's snapshot only on a server and while it hydrates. Both are the same, so nothing renders twice. */
export const useIsFromServer = (): boolean => {
  let isFromServer = false;
  React.useSyncExternalStore(subscribe, nothing, () => {
    isFromServer = true;
  });
  return isFromServer;
};

/** Replaces a cell whose lease another has been committed with, as two tries can take the same one. */
export const useOwnLease = (cell: HookState): void => {
  const renderAgain = useRenderAgain();
  useCommit(() => {
    if (!cell._lease || cell._lease._owner === cell) return;
    cell._isVoid = true;
    renderAgain();
  });
};
