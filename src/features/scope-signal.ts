import type { Resolvable, Scope } from '../core/types.js';
import { isExtension, openOverlay } from '../support/overlay.js';
import { remember } from '../support/remember.js';
import { wrapper } from '../support/wrapper.js';

const signalKey = {};

/**
 * An `AbortSignal` that aborts when the owner of the service being built is disposed.
 * @example scoped(Feed, [scopeSignal], (signal) => fetch('/feed', { signal }))
 */
export const scopeSignal: Resolvable<AbortSignal> = /* @__PURE__ */ wrapper(['scopeSignal'], (asking) => {
  let owner = asking;
  // A factory's overlay owns nothing itself.
  while (isExtension(owner)) owner = owner.parent as Scope;
  return remember(owner._table, signalKey, () => {
    const controller = new AbortController();
    // Held by a child, it aborts before the owner's services are disposed: one of them may be
    // waiting for its request to end.
    openOverlay(owner)._owned.push({ dispose: () => controller.abort() });
    return controller.signal;
  });
});
