import { checkCopy } from '../dev/copies.js';
import { checkEntry } from '../dev/registrations.js';
import type { Binding, Fallback } from './model.js';
import type { Registration, Registrations, Resolvable, Scope, TokenLike } from './types.js';

/** The engine's clock, which ticks with every binding. It orders them, and tells what was declared during a construction. */
export let now = 1;

/**
 * The nearest and last binding under a key. Given the scope that is `asking`, it tries the key's own
 * fallback when there is none. A class has no fallback, whatever its static members.
 */
export const find = (scope: Scope, key: unknown, asking?: Scope): Binding | undefined => {
  const binding = scope._table.get(key as TokenLike);
  if (binding) return binding;
  if (scope.parent) return find(scope.parent, key, asking);
  return asking && typeof key !== 'function' ? (key as Resolvable<unknown>)._fallback?.(scope, asking) : undefined;
};

/** Makes a registration the one that its token, or another key, resolves to in a scope. */
export const bind = (
  scope: Scope,
  registration: Registration,
  key: TokenLike | Fallback = registration._token,
): unknown =>
  scope._table.set(key, {
    _registration: registration,
    _scope: scope,
    _instance: registration._instance,
    _previous: find(scope, key),
    _order: ++now,
    // Given now, so that building does not change the shape of a binding.
    _builder: undefined,
  });

export const install = (scope: Scope, list: readonly Registrations[]): void => {
  for (const entry of list) {
    if (CHECKED) {
      checkEntry(entry);
      checkCopy(scope, entry);
    }
    if ((entry as Registration | undefined)?._install) (entry as Registration)._install(scope, entry as Registration);
    else if (entry) install(scope, entry as readonly Registrations[]);
  }
};
