// Disposes the scopes of cells that have gone, and of those that React has dropped.

import { disposeAll } from '../components/scopes.js';
import type { Scope } from '../core/types.js';
import type { HookState } from './model.js';

/** A cell that has been committed, or whose root says so, is not on a server. */
export const isOnClient = (state: HookState | undefined): unknown => {
  if (!USES.server) return true;
  return state && (state._isClient || state._isMounted !== undefined || isOnClient(state._parent));
};

/** Made at first use, so that importing does nothing. */
let finalizer: FinalizationRegistry<Scope> | undefined;

/** The cells whose state has changed since the last microtask. */
const changed: HookState[] = [];

const release = (state: HookState): void => {
  const ownership = state._ownership;
  if (ownership?._owner === state && !state._isMounted && !state._isActive) disposeAll([ownership._scope]);
  // It may yet be committed. A server forgets cells that are still in use, so there the collector proves nothing.
  if (ownership && !ownership._owner && isOnClient(state) && globalThis.FinalizationRegistry) {
    finalizer ??= new FinalizationRegistry((scope) => disposeAll([scope]));
    finalizer.register(ownership, ownership._scope);
  }
};

/**
 * Looks at a cell a microtask from now. By then most renders have been committed, the cleanups of the components
 * inside have run, and StrictMode and Fast Refresh have set its effects up again.
 */
export const scheduleRelease = (state: HookState): void => {
  if (!changed.length) Promise.resolve().then(() => changed.splice(0).forEach(release));
  changed.push(state);
};
