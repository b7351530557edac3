import { afterMake } from '../../core/extend/registrations.js';
import type { Arguments, Dependency, Registration } from '../../core/types.js';
import { checkDependencies, checkFunction, checkModified } from '../../dev/registrations.js';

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
  return {
    // Adopted first, so it is still disposed if `activate` throws.
    ...afterMake<T>(registration, activate, (instance, args) => activate(instance, ...(args as Arguments<D>))),
    // Resolved before the instance is made, so they are disposed after it.
    _deps: [...registration._deps, ...deps],
  };
};
