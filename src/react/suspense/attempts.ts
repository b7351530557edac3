// React keeps no state for a tree that suspends before its first commit. Each _attempt_ to render that tree therefore
// has new hook states. This file has the helpers that the rest of this folder shares.

import * as React from 'react';
import { entriesIn } from '../../core/extend/registrations.js';
import type { StateKey } from '../../core/model.js';
import { useCommit, useRenderAgain } from '../effects.js';
import type { HookState, RetryCache } from '../model.js';

/** Whether a hook state has never been committed. */
export const isNew = (state: HookState): boolean => state._isMounted === undefined;

/** The uncommitted `ServiceScope`s from a state upwards, innermost first. The next attempt would create these again. */
export const newScopesAround = (state: HookState | undefined): HookState[] =>
  state && isNew(state) ? [...(state._props ? [state] : []), ...newScopesAround(state._parent)] : [];

export const outermost = (state: HookState): HookState => (state._parent ? outermost(state._parent) : state);

/**
 * A key that is the same for all attempts of one provider: its first token, or the scope that it was given. Other
 * providers may have the same key, so never use it to decide who gets a service.
 */
export const retryKey = (state: HookState): unknown =>
  state._props ? entriesIn(state._props._registrations).find((entry) => entry._token)?._token : state._scope;

/** The cache for attempts that have no committed provider around them. SSR never uses it. */
export const topRetryCache: RetryCache = {};

/** The retry cache for a state: that of the nearest committed provider, starting with the state itself. */
export const retryCacheAt = (state: HookState | undefined): RetryCache =>
  state && isNew(state) ? retryCacheAt(state._parent) : (state ?? topRetryCache);

/**
 * Until a visit is on screen, its scope has a promise under this key. The promise resolves when React must retry at
 * once, without waiting for the load.
 */
export const interruptionKey: StateKey<Promise<void> | undefined> = {};

const nothing = (): void => {};
const subscribe = (): typeof nothing => nothing;

/**
 * Whether this render is part of SSR or hydration, the only times that React reads the server snapshot. Both snapshots
 * are `undefined`, so the hook causes no second render.
 */
export const useIsFromServer = (): boolean => {
  let isFromServer = false;
  React.useSyncExternalStore(subscribe, nothing, () => {
    isFromServer = true;
  });
  return isFromServer;
};

/**
 * Two components can reuse the same saved scope, but only the first to be committed owns it. This hook renders the
 * other one again with a new state.
 */
export const useOwnershipCheck = (state: HookState): void => {
  const renderAgain = useRenderAgain();
  useCommit(() => {
    if (state._ownership && state._ownership._owner !== state) {
      state._isSuperseded = true;
      renderAgain();
    }
  });
};
