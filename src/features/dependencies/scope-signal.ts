import { openOverlay, realScope } from '../../core/extend/scopes.js';
import { leafWrapper } from '../../core/extend/wrappers.js';
import type { StateKey } from '../../core/model.js';
import { stateIn } from '../../core/table.js';
import type { Resolvable } from '../../core/types.js';

const signalKey: StateKey<AbortSignal> = {};

/**
 * Injects an `AbortSignal` that aborts when the service's scope is disposed.
 * @example scoped(Feed, [scopeSignal], (signal) => fetch('/feed', { signal }))
 */
export const scopeSignal: Resolvable<AbortSignal> = /* @__PURE__ */ leafWrapper(
  'scopeSignal',
  (asking, _ask, _holder, dryRun) => {
    if (dryRun) return;
    // A call scope owns nothing, so the signal belongs to the real scope.
    const owner = realScope(asking);
    return stateIn(owner, signalKey, () => {
      const controller = new AbortController();
      // The controller is put in a child scope, so that it aborts before the owner's services are disposed. One of
      // their disposers may be waiting for a request to finish.
      openOverlay(owner)._owned.push({ dispose: () => controller.abort() });
      return controller.signal;
    });
  },
);
