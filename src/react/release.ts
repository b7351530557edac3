// Disposes the scopes of cells that have gone, and of those that React has dropped.

import { disposeAll } from '../components/scopes.js';
import type { Scope } from '../core/types.js';
import type { HookState } from './hook-state.js';

/** A cell that has been committed, or whose root says so, is not on a server. */
export const isOnClient = (cell: HookState | undefined): unknown => {
  if (!USES.server) return true;
  return cell && (cell._isClient || cell._isMounted !== undefined || isOnClient(cell._parent));
};

/** Made at first use, so that importing does nothing. */
let dropped: FinalizationRegistry<Scope> | undefined;

/** The cells whose state has changed since the last microtask. */
const changed: HookState[] = [];

const settle = (cell: HookState): void => {
  const lease = cell._lease;
  if (lease?._owner === cell && !cell._isMounted && !cell._isActive) disposeAll([lease._scope]);
  // It may yet be committed. A server forgets cells that are still in use, so there the collector proves nothing.
  if (lease && !lease._owner && isOnClient(cell) && globalThis.FinalizationRegistry) {
    dropped ??= new FinalizationRegistry((scope) => disposeAll([scope]));
    dropped.register(lease, lease._scope);
  }
};

/**
 * Looks at a cell a microtask from now. By then most renders have been committed, the cleanups of the components
 * inside have run, and StrictMode and Fast Refresh have set its effects up again.
 */
export const review = (cell: HookState): void => {
  if (!changed.length) Promise.resolve().then(() => changed.splice(0).forEach(settle));
  changed.push(cell);
};
