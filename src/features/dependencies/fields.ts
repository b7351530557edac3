import { wrapper } from '../../core/extend/wrappers.js';
import type { Dependency, Resolvable, Resolved } from '../../core/types.js';
import { checkDependency } from '../../dev/registrations.js';

/**
 * An object of resolved dependencies, for a constructor that takes named ones.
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
