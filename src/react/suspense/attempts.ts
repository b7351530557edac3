// React keeps no state for a tree that suspends before its first commit. Each attempt to render such a tree is a
// _try_, and has new cells. This file has what all that deals with tries needs to know of them.

import * as React from 'react';
import { entriesIn } from '../../core/extend/registrations.js';
import type { StateKey } from '../../core/model.js';
import { useCommit, useRenderAgain } from '../effects.js';
import type { HookState, RetryCache } from '../model.js';

/** Whether a cell has never been committed. */
export const isNew = (state: HookState): boolean => state._isMounted === undefined;

/** The `ServiceScope`s round a place that a retry would open anew, innermost first. */
export const newScopesAround = (state: HookState | undefined): HookState[] =>
  state && isNew(state) ? [...(state._props ? [state] : []), ...newScopesAround(state._parent)] : [];

export const outermost = (state: HookState): HookState => (state._parent ? outermost(state._parent) : state);

/** What the tries of one provider have in common. Others may have it too, so it never decides who gets a service. */
export const retryKey = (state: HookState): unknown =>
  state._props ? entriesIn(state._props._list).find((entry) => entry._token)?._token : state._scope;

/** The tries of an outermost scope have nothing in common but this. A server never uses it. */
export const topRetryCache: RetryCache = {};

/** The nearest committed provider, from a cell upwards. */
export const retryCacheAt = (state: HookState | undefined): RetryCache =>
  !state ? topRetryCache : isNew(state) ? retryCacheAt(state._parent) : state;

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
export const useOwnershipCheck = (state: HookState): void => {
  const renderAgain = useRenderAgain();
  useCommit(() => {
    if (!state._ownership || state._ownership._owner === state) return;
    state._isSuperseded = true;
    renderAgain();
  });
};
