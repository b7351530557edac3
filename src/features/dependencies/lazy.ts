import { wrapper } from '../../core/extend/wrappers.js';
import type { Dependency, Resolvable } from '../../core/types.js';
import { heldBySingleton } from '../../dev/captive.js';
import { checkDependency } from '../../dev/registrations.js';

/**
 * A function that resolves the dependency at its first call and remembers it. It breaks cycles.
 * @example singleton(Inbox, [lazy(SearchIndex)])   // constructor(index: () => SearchIndex)
 */
/* @__NO_SIDE_EFFECTS__ */
export const lazy = <T>(dependency: Dependency<T>): Resolvable<() => T> => {
  if (CHECKED) checkDependency(dependency, 'The dependency given to lazy()');
  return wrapper(['lazy', dependency], (scope, ask, _, rehearsal) => {
    let box: [T] | undefined;
    const read = (): T => (box ??= [ask(scope, dependency)])[0];
    rehearsal?._putOff(read);
    return CHECKED ? heldBySingleton(read) : read;
  });
};
