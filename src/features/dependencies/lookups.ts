// The simple ways to ask for a service: if it is there, all of them, later, or by name.

import { exactly, membersOf } from '../../core/extend/registrations.js';
import { wrapper } from '../../core/extend/wrappers.js';
import type { Dependency, Resolvable, Resolved, TokenLike } from '../../core/types.js';
import { heldBySingleton } from '../../dev/captive.js';
import { checkDependency, checkToken } from '../../dev/registrations.js';

/**
 * Injects the service, or `undefined` if its token is not registered. An error in the service's own dependencies still
 * throws.
 * @example singleton(Checkout, [optional(Analytics)])
 */
/* @__NO_SIDE_EFFECTS__ */
export const optional = <T>(token: TokenLike<T>): Resolvable<T | undefined> => {
  if (CHECKED) checkToken(token, 'The token given to optional()');
  return wrapper(['optional', token], (scope, ask) => (scope.has(token) ? ask(scope, token) : undefined));
};

/**
 * Injects a new array with the service of every registration of a token, root first and in registration order.
 * @example scoped(Dispatcher, [all(Handler)])
 */
/* @__NO_SIDE_EFFECTS__ */
export const all = <T>(token: TokenLike<T>): Resolvable<T[]> => {
  if (CHECKED) checkToken(token, 'The token given to all()');
  return wrapper(['all', token], (scope, ask) =>
    membersOf(scope, token).map((binding) => ask(scope, exactly(binding))),
  );
};

/**
 * Injects a function that resolves the dependency at its first call, and returns the same result after that. Use it to
 * break a circular dependency.
 * @example singleton(Inbox, [lazy(SearchIndex)])   // constructor(index: () => SearchIndex)
 */
/* @__NO_SIDE_EFFECTS__ */
export const lazy = <T>(dependency: Dependency<T>): Resolvable<() => T> => {
  if (CHECKED) checkDependency(dependency, 'The dependency given to lazy()');
  return wrapper(['lazy', dependency], (scope, ask, _, dryRun) => {
    let box: [T] | undefined;
    const read = (): T => {
      box ??= [ask(scope, dependency)];
      return box[0];
    };
    dryRun?._defer(read);
    return CHECKED ? heldBySingleton(read) : read;
  });
};

/**
 * Injects an object of resolved dependencies, for a constructor that takes them by name.
 * @example singleton(Checkout, [fields({ api: Api, logger: optional(Logger) })])
 */
/* @__NO_SIDE_EFFECTS__ */
export const fields = <const F extends Record<string, Dependency>>(
  dependencies: F,
): Resolvable<{ -readonly [K in keyof F]: Resolved<F[K]> }> => {
  const pairs = Object.entries(dependencies);
  if (CHECKED)
    for (const [name, dependency] of pairs) checkDependency(dependency, `The field ${name} given to fields()`);
  return wrapper(['fields', ...pairs.flat()], (scope, ask) =>
    Object.fromEntries(pairs.map(([name, dependency]) => [name, ask(scope, dependency)])),
  );
};
