import { checkedHandle } from '../checks/handles.js';
import { checkDependency } from '../checks/registrations.js';
import type { Dependency, Resolvable } from '../core/types.js';
import { wrapper } from '../support/wrapper.js';

/**
 * A function that resolves the dependency at its first call and remembers it. It breaks cycles.
 * @example singleton(Inbox, [lazy(SearchIndex)])   // constructor(index: () => SearchIndex)
 */
/* @__NO_SIDE_EFFECTS__ */
export const lazy = <T>(dependency: Dependency<T>): Resolvable<() => T> => {
  if (CHECKED) checkDependency(dependency, 'The dependency given to lazy()');
  return wrapper(['lazy', dependency], (scope) => {
    let box: [T] | undefined;
    const read = (): T => (box ??= [scope.get(dependency)])[0];
    return CHECKED ? checkedHandle(read) : read;
  });
};
