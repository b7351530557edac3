import { find } from '../core/bindings.js';
import type { Binding } from '../core/model.js';
import type { Dependency, Scope, TokenLike } from '../core/types.js';

/** The bindings that a scope sees for a token, undecorated, root first and in registration order. */
export const membersOf = (scope: Scope, token: TokenLike): Binding[] => {
  const bindings: Binding[] = [];
  for (let binding = find(scope, token, scope); binding; binding = binding._previous) bindings.push(binding);
  return (typeof token === 'function' ? undefined : token._members?.(scope, bindings)) ?? bindings.reverse();
};

/** A dependency on one particular binding. A scope decorates it as it would any other. */
export const exactly = (binding: Binding): Dependency => ({ _fallback: () => binding }) as unknown as Dependency;

/** A binding inside the decorators that a scope sees for it. */
export const decorated = (scope: Scope, binding: Binding): Binding =>
  scope._hooks._find(scope, exactly(binding), scope) as Binding;
