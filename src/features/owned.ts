import { checkDependency } from '../checks/registrations.js';
import { abandon } from '../core/disposal.js';
import { fail } from '../core/fail.js';
import type { Hooks } from '../core/model.js';
import type { Dependency, Registration, Resolvable, Scope, SymbolDisposable } from '../core/types.js';
import { extendHooks } from '../support/hooks.js';
import { isExtension } from '../support/overlay.js';
import { bindingsIn } from '../support/table.js';
import { wrapper } from '../support/wrapper.js';

/** A service in a scope of its own, which its holder can end early. */
export interface Owned<T> extends SymbolDisposable {
  readonly value: T;
  /** Disposes the service and all that was built for it. */
  dispose(): void;
}

/** Scopes that `getAsync` opened and loaded ahead, for the `get` that it is making now. */
export const prepared: [wrapper: unknown, scope: Scope][] = [];

/** The nearest scope, this one included, that `owned` did not open. Both see the same services. */
export const originOf = (scope: Scope): Scope => (scope._table.get(originOf) as Scope | undefined) ?? scope;

// The engine knows a cycle by its scope, and here every turn has a new one.
const detectCycles = (previous: Hooks): Partial<Hooks> => ({
  _build: (scope, binding) =>
    binding._builder && originOf(binding._builder) === originOf(scope)
      ? fail('CYCLE', binding._registration._token)
      : previous._build(scope, binding),
});

export const openOwned = (asking: Scope): Scope => {
  // Under a factory, the child belongs to the factory's scope and is given the arguments again.
  let parent = asking;
  const args: Registration[] = [];
  for (; isExtension(parent); parent = parent.parent as Scope) {
    args.unshift(...bindingsIn(parent).map(([, binding]) => binding._registration));
  }
  const mark = (child: Scope): void => {
    child._table.set(originOf, originOf(asking));
    extendHooks(child, detectCycles);
  };
  return parent.createScope([args, { _install: mark }]);
};

/**
 * Resolves a dependency in a child scope of its own. Left alone, that ends with its parent.
 * @example
 * const job = scope.get(owned(ImportJob));
 * await job.value.run();
 * job.dispose();
 */
/* @__NO_SIDE_EFFECTS__ */
export const owned = <T>(dependency: Dependency<T>): Resolvable<Owned<T>> => {
  if (CHECKED) checkDependency(dependency, 'The dependency given to owned()');
  const self = wrapper<Owned<T>>(['owned', dependency], (scope) => {
    const index = prepared.findIndex(([key, child]) => key === self && child.parent === scope);
    const child = index < 0 ? openOwned(scope) : (prepared.splice(index, 1)[0]?.[1] as Scope);
    const dispose = (): void => child.dispose();
    try {
      return { value: child.get(dependency), dispose, [Symbol.dispose]: dispose };
    } catch (error) {
      abandon(child);
      throw error;
    }
  });
  return self;
};
