import { find } from '../bindings.js';
import type { Binding } from '../model.js';
import type { Dependency, Registration, Scope, Token, TokenLike } from '../types.js';

/** A token that stands for several. */
export interface Group extends Token<unknown> {
  /** Lists its members, given its own bindings. */
  _members?: (scope: Scope, own: Binding[]) => Binding[];
}

/** A registration that is no member of its token, and says what it is instead. */
export interface Outsider<T = unknown> extends Registration<T> {
  _role?: string;
}

export const roleOf = (registration: Registration): string | undefined => (registration as Outsider)._role;

export const isGroup = (token: TokenLike): boolean => typeof token === 'object' && !!(token as Group)._members;

export const byOrder = (first: Binding, second: Binding): number =>
  (first._order as number) - (second._order as number);

/** The bindings that a scope sees for a token, undecorated, root first and in registration order. */
export const membersOf = (scope: Scope, token: TokenLike): Binding[] => {
  const bindings: Binding[] = [];
  for (let binding = find(scope, token, scope); binding; binding = binding._previous) bindings.push(binding);
  return (typeof token === 'function' ? undefined : (token as Group)._members?.(scope, bindings)) ?? bindings.reverse();
};

/** A dependency on one particular binding. A scope decorates it as it would any other. */
export const exactly = (binding: Binding): Dependency => ({ _fallback: () => binding }) as unknown as Dependency;

/** A binding inside the decorators that a scope sees for it. */
export const decorated = (scope: Scope, binding: Binding): Binding =>
  scope._hooks._find(scope, exactly(binding), scope) as Binding;
