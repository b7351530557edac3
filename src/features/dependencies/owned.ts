import { abandon } from '../../core/disposal.js';
import { ownedKey, pretendChild } from '../../core/extend/scopes.js';
import { wrapper } from '../../core/extend/wrappers.js';
import type { Dependency, Resolvable, SymbolDisposable } from '../../core/types.js';
import { checkDependency } from '../../dev/registrations.js';
import { openOwned, originKey } from './owned-scopes.js';
import { reserveScope, takeReserved } from './reservations.js';

/** A service with its own scope, which you can dispose early. */
export interface Owned<T> extends SymbolDisposable {
  readonly value: T;
  /** Disposes the service and all that was built for it. */
  dispose(): void;
}

/**
 * Builds a dependency in its own child scope, so that you can dispose it early. If you do not, it is disposed with the
 * parent scope.
 * @example
 * const job = scope.get(owned(ImportJob));
 * await job.value.run();
 * job.dispose();
 */
/* @__NO_SIDE_EFFECTS__ */
export const owned = <T>(dependency: Dependency<T>): Resolvable<Owned<T>> => {
  if (CHECKED) checkDependency(dependency, 'The dependency given to owned()');
  return wrapper(['owned', dependency], (scope, ask, holder, dryRun) => {
    if (dryRun) {
      dryRun._opens?.();
      return ask(dryRun._isAhead ? reserveScope(scope, dependency, holder) : pretendChild(scope), dependency);
    }
    const child = takeReserved(scope, dependency) ?? openOwned(scope, holder);
    child._table.set(ownedKey, dependency);
    const dispose = (): void => child.dispose();
    try {
      return { value: ask(child, dependency), dispose, [Symbol.dispose]: dispose };
    } catch (error) {
      abandon(child);
      throw error;
    } finally {
      child._table.delete(originKey);
    }
  });
};
