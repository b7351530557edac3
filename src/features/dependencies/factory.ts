import { fail } from '../../core/build.js';
import { noteFactories } from '../../core/extend/flags.js';
import { openCallScope } from '../../core/extend/scopes.js';
import { wrapper } from '../../core/extend/wrappers.js';
import { value } from '../../core/lifetimes.js';
import type { Arguments, Dependency, Resolvable, TokenLike } from '../../core/types.js';
import { heldBySingleton } from '../../dev/captive.js';
import { checkDependency, checkToken } from '../../dev/registrations.js';
import { checkProduct } from '../../dev/shared-product.js';

/** How many factory calls are in progress. */
let nesting = 0;

/**
 * Injects a function that resolves the dependency at each call. The call's arguments are provided under the given
 * tokens, to that service and to the transients that it depends on.
 * @example
 * const makeToast = scope.get(factory(Toast, Message, Seconds));
 * makeToast('Saved', 5);
 */
/* @__NO_SIDE_EFFECTS__ */
export const factory = <T, const P extends readonly TokenLike[]>(
  product: Dependency<T>,
  ...parameters: P
): Resolvable<(...args: Arguments<P>) => T> => {
  if (CHECKED) {
    checkDependency(product, 'The product given to factory()');
    for (const parameter of parameters) checkToken(parameter, 'An argument token given to factory()', product);
  }
  noteFactories();
  return wrapper(['factory', product, ...parameters], (scope, ask, holder, dryRun) => {
    if (CHECKED && !dryRun && parameters.length) checkProduct(scope, factory(product, ...parameters), holder);
    const make = (...args: unknown[]): T => {
      try {
        // A constructor may call its own factory, to build a tree. This many nested calls count as a cycle.
        if (nesting++ > 99) fail('CYCLE');
        const given = parameters.map((token, index) => value(token, args[index]));
        return ask(openCallScope(scope, given), product);
      } finally {
        nesting--;
      }
    };
    dryRun?._defer(make, parameters);
    return CHECKED ? heldBySingleton(make) : make;
  });
};
