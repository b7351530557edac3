import { disposeAndWait } from '../../core/disposal.js';
import { subtree } from '../../core/extend/scopes.js';
import { type Disposers, disposerOf } from '../../core/ownership.js';
import { ScopeNode } from '../../core/scope.js';
import type { Scope } from '../../core/types.js';
import { checkScope } from '../../dev/registrations.js';

const asyncDisposerOf = (instance: unknown): (() => unknown) | undefined => {
  // The preference also holds inside a container that is itself a service.
  if (instance instanceof ScopeNode) return () => disposeAsync(instance);
  return (instance as Disposers)[Symbol.asyncDispose] ?? disposerOf(instance);
};

/**
 * Disposes a scope as `dispose()` does, and resolves when the last async disposer has settled. It prefers a service's
 * `[Symbol.asyncDispose]`. You can also call it after `dispose()`, to wait for the rest.
 * @example await disposeAsync(root);
 */
export const disposeAsync = async (scope: Scope): Promise<void> => {
  if (CHECKED) checkScope(scope, 'disposeAsync()');
  for (const each of subtree(scope)) each._disposerOf = asyncDisposerOf;
  await disposeAndWait(scope);
};
