import { openOverlay, realScope } from '../../core/extend/scopes.js';
import { leafWrapper } from '../../core/extend/wrappers.js';
import type { StateKey } from '../../core/model.js';
import { stateIn } from '../../core/table.js';
import type { Resolvable } from '../../core/types.js';

const signalKey: StateKey<AbortSignal> = {};

/**
 * An `AbortSignal` that aborts when the owner of the service being built is disposed.
 * @example scoped(Feed, [scopeSignal], (signal) => fetch('/feed', { signal }))
 */
export const scopeSignal: Resolvable<AbortSignal> = /* @__PURE__ */ leafWrapper(
  'scopeSignal',
  (asking, _ask, _holder, dryRun) => {
    if (dryRun) return;
    // A factory's overlay owns nothing itself.
    const owner = realScope(asking);
    return stateIn(owner, signalKey, () => {
      const controller = new AbortController();
      // Held by a child, it aborts before the owner's services are disposed: one of them may be
      // waiting for its request to end.
      openOverlay(owner)._owned.push({ dispose: () => controller.abort() });
      return controller.signal;
    });
  },
);
