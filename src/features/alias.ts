import { define, provideTransient } from '../core/lifetimes.js';
import type { Binding, Provide } from '../core/model.js';
import type { Registration, Scope, TokenLike } from '../core/types.js';
import { layer } from '../support/layer.js';
import { provide } from '../support/provide.js';
import { remember } from '../support/remember.js';

/**
 * Makes a token forward to another, so that one instance serves both.
 * @example [singleton(Door), alias(Openable, Door), alias(Closeable, Door)]
 */
/* @__NO_SIDE_EFFECTS__ */
export const alias = <T>(token: TokenLike<T>, target: TokenLike<NoInfer<T>>): Registration<T> => {
  let following = false;

  // An alias takes the lifetime of whichever target the asking scope sees, and so do its decorators.
  const settle = (scope: Scope, binding: Binding): Binding => {
    const found = following ? undefined : scope._hooks._find(scope, target, scope);
    if (!found) {
      // The target is missing or leads back here. Building this as a transient reports which.
      return remember((binding._layers ??= new WeakMap()), binding, () => ({
        ...binding,
        _registration: { ...binding._registration, _lifetime: provideTransient },
      }));
    }
    following = true;
    try {
      const settled = found._registration._lifetime._settle?.(scope, found) ?? found;
      const forwarding = layer(scope, binding, settled);
      // It keeps its own name and, if it is a decorator, its own inner service.
      forwarding._registration._token = binding._registration._token;
      forwarding._inner = binding._inner ?? settled;
      return forwarding;
    } finally {
      following = false;
    }
  };
  const lifetime: Provide = (scope, binding) => provide(scope, settle(scope, binding));
  lifetime._name = 'alias';
  lifetime._settle = settle;
  return { ...define(lifetime, token, [target], (instance: unknown) => instance), _implementation: target };
};
