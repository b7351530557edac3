// Applies decorators when a scope looks up a binding.

import { layer, membersOf } from '../../core/extend/registrations.js';
import { extendHooks } from '../../core/extend/scopes.js';
import type { Binding, Hooks } from '../../core/model.js';
import { remember } from '../../core/table.js';
import type { Scope, TokenLike } from '../../core/types.js';

/**
 * For each decorated token, the key that its decorators are bound under. The decorators themselves
 * stay in their scopes, so containers share nothing through this.
 */
export const decoratorKeys = /* @__PURE__ */ new WeakMap<TokenLike, TokenLike>();

export const decoratorKeyOf = (token: TokenLike): TokenLike => remember(decoratorKeys, token, () => ({}) as TokenLike);

/** Wraps the binding that the previous lookup finds in the decorators that the scope sees. */
const decorating = (previous: Hooks): Partial<Hooks> => ({
  _find(scope, dependency) {
    let binding = previous._find(scope, dependency, scope);
    const key = decoratorKeys.get(binding?._registration._token as TokenLike);
    // When a layer asks for its inner service, the decorators have been applied already.
    if (key && binding !== (dependency as Binding)._inner)
      for (const decorator of membersOf(scope, key)) binding = layer(scope, decorator, binding as Binding);
    return binding;
  },
});

/** Makes a scope and its future children look for decorators, if they do not already. */
export const enableDecorators = (scope: Scope): void => extendHooks(scope, decorating);
