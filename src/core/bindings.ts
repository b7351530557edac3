// Installs a list of registrations in a scope, and finds their bindings again.

import { checkCopy } from '../dev/copies.js';
import { checkEntry } from '../dev/registrations.js';
import type { Binding, Fallback } from './model.js';
import type { Registration, Registrations, Resolvable, Scope, TokenLike } from './types.js';

/**
 * The engine's clock. It advances with every new binding, so it gives the order of bindings, and shows whether a value
 * was registered during a construction.
 */
export let now = 1;

/**
 * The last binding of a key in the nearest scope that has one. If there is none and `asking` is given, the key's
 * fallback supplies the binding. A class has no fallback, even if it has a static member with that name.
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
    // Set here, so that a build does not change the object's shape, which would slow it down.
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
