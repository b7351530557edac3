import { layer, namedRule } from '../../core/extend/registrations.js';
import { define } from '../../core/lifetimes.js';
import type { SlotRule } from '../../core/model.js';
import type { Registration, TokenLike } from '../../core/types.js';

/**
 * Makes one token resolve to the service of another, so that both give the same instance.
 * @example [singleton(Door), alias(Openable, Door), alias(Closeable, Door)]
 */
/* @__NO_SIDE_EFFECTS__ */
export const alias = <T>(token: TokenLike<T>, target: TokenLike<NoInfer<T>>): Registration<T> => {
  let following = false;

  // An alias takes the lifetime of whichever target the asking scope sees, and so do its decorators.
  const rule: SlotRule = (scope, binding) => {
    const found = following ? undefined : scope._hooks._find(scope, target, scope);
    // The target is missing, or leads back to this alias. With no slot, the alias is built as a transient, which throws
    // the right error.
    if (!found) return undefined;
    following = true;
    try {
      const forwarding = layer(scope, binding, found);
      return forwarding._registration._lifetime?.(scope, forwarding);
    } finally {
      following = false;
    }
  };
  return { ...define(namedRule('alias', rule), token, [target], (same: unknown) => same), _implementation: target };
};
