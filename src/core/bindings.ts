import { checkEntry } from '../checks/registrations.js';
import type { Binding, Table } from './model.js';
import type { Registration, Registrations, Resolvable, Scope } from './types.js';

let count = 0;

/**
 * The nearest and last binding under a key. Given the scope that is `asking`, it tries the key's own
 * fallback when there is none. A class has no fallback, whatever its static members.
 */
export const find = (scope: Scope, key: unknown, asking?: Scope): Binding | undefined =>
  (scope._table.get(key) as Binding | undefined) ??
  (scope.parent
    ? find(scope.parent, key, asking)
    : typeof key === 'function'
      ? undefined
      : asking && (key as Resolvable<unknown>)._fallback?.(scope, asking));

/** Makes a registration the one that its token, or another key, resolves to in a scope. */
export const bind = (scope: Scope, registration: Registration, key: unknown = registration._token): Table =>
  scope._table.set(key, {
    _registration: registration,
    _scope: scope,
    _previous: find(scope, key),
    _order: count++,
    // Set ahead so that all bindings keep one shape, which the engine reads faster.
    _instance: undefined,
    _builder: undefined,
  } satisfies Binding);

export const install = (scope: Scope, entry: Registrations): unknown => {
  if (CHECKED) checkEntry(entry);
  return (
    entry &&
    ((entry as readonly Registrations[]).map?.((item) => install(scope, item)) ??
      (entry as Registration)._install(scope, entry as Registration))
  );
};
