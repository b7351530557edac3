import { checkModified, invalid } from '../checks/registrations.js';
import type { Registration } from '../core/types.js';
import { exactly } from '../support/members.js';
import { whenOpen } from '../support/when-open.js';

/**
 * Builds a service when its scope is created. If that throws, what was built is disposed.
 * @example eager(singleton(Heartbeat, [Api]))
 */
/* @__NO_SIDE_EFFECTS__ */
export const eager = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) {
    checkModified('eager', registration, true);
    const token = registration._token;
    if (typeof token === 'object' && token._members)
      throw invalid(token, 'eager() needs one key: use keyed(), not anyKey().');
    if (registration._loader)
      throw invalid(token, 'eager() cannot wait for an async service. Call getAsync() at start-up.');
  }
  return whenOpen(registration, (scope, binding) => binding._replaced || scope.get(exactly(binding)));
};
