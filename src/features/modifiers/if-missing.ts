import { find } from '../../core/bindings.js';
import type { Registration } from '../../core/types.js';
import { checkModified } from '../../dev/registrations.js';

/**
 * Registers only if nothing earlier in the list, and no ancestor, has registered the token.
 * @example ifMissing(singleton(Logger, SilentLogger))
 */
/* @__NO_SIDE_EFFECTS__ */
export const ifMissing = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) checkModified('ifMissing', registration, true);
  return { ...registration, _install: (scope, self) => find(scope, self._token) ?? registration._install(scope, self) };
};
