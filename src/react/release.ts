// Disposes the scopes of components that have unmounted, and of renders that React has discarded.

import { disposeAll } from '../components/scopes.js';
import type { Scope } from '../core/types.js';
import type { HookState } from './model.js';

/**
 * Whether a state is rendered in a browser. That is known once it or a provider around it has been committed, and
 * otherwise from `useClientCheck`.
 */
export const isOnClient = (state: HookState | undefined): unknown => {
  if (!USES.server) return true;
  return state && (state._isMounted !== undefined || state._isClient || isOnClient(state._parent));
};

/**
 * Disposes the scopes of discarded renders. It is created at first use, so that importing this file has no side effect.
 */
let finalizer: FinalizationRegistry<Scope[]> | undefined;

/** The hook states that `release` will check in the next microtask. */
const changed: HookState[] = [];

const release = (state: HookState): void => {
  const ownership = state._ownership;
  if (!ownership) return;
  if (ownership._owner === state && !state._isMounted && !state._isActive) disposeAll([ownership._scope]);
  // A scope with no owner may still be committed, so leave it to the garbage collector. Do not do that during SSR,
  // where React forgets hook states whose scopes are still in use.
  if (!ownership._owner && isOnClient(state) && globalThis.FinalizationRegistry) {
    finalizer ??= new FinalizationRegistry(disposeAll);
    finalizer.register(ownership, [ownership._scope]);
  }
};

/**
 * Checks in a microtask whether a state's scope must be disposed. By then most renders have been committed, the
 * children's cleanups have run, and StrictMode and Fast Refresh have set the effects up again.
 */
export const scheduleRelease = (state: HookState): void => {
  if (!changed.length) Promise.resolve().then(() => changed.splice(0).forEach(release));
  changed.push(state);
};
