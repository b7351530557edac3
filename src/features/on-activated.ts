import { checkDependencies, checkFunction, checkModified } from '../checks/registrations.js';
import type { Arguments, Dependency, Registration } from '../core/types.js';
import { adoptResult } from '../support/adopt.js';

/**
 * Runs a function once on each new instance, before any decorator gets it.
 * @example onActivated(transient(Report), [Clock], (report, clock) => { report.createdAt = clock.now(); })
 */
/* @__NO_SIDE_EFFECTS__ */
export const onActivated = <T, const D extends readonly Dependency[]>(
  registration: Registration<T>,
  deps: D,
  activate: (instance: NoInfer<T>, ...args: Arguments<D>) => unknown,
): Registration<T> => {
  if (CHECKED) {
    checkModified('onActivated', registration);
    checkDependencies(deps, registration._token);
    checkFunction(activate, 'The last argument of onActivated()', registration._token);
  }
  const count = registration._deps.length;
  return {
    ...registration,
    // Resolved before the instance is made, so they are disposed after it.
    _deps: [...registration._deps, ...deps],
    _instance: undefined,
    _make(...args) {
      // Adopted first, so it is still disposed if `activate` throws.
      const instance = adoptResult(registration._make(...args.slice(0, count))) as T;
      activate(instance, ...(args.slice(count) as Arguments<D>));
      return instance;
    },
  };
};
