// Modifiers for a token that has several registrations: `ifMissing`, `replace` and `withMeta`.

import { find } from '../../core/bindings.js';
import { whenBound } from '../../core/extend/scopes.js';
import type { Registration } from '../../core/types.js';
import { checkModified } from '../../dev/registrations.js';

/**
 * Registers a service only if its token is not registered earlier in the list, or in a scope around this one.
 * @example ifMissing(singleton(Logger, SilentLogger))
 */
/* @__NO_SIDE_EFFECTS__ */
export const ifMissing = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) checkModified('ifMissing', registration, true);
  return { ...registration, _install: (scope, self) => find(scope, self._token) ?? registration._install(scope, self) };
};

/**
 * Registers a service and hides the token's earlier registrations, including those of outer scopes. `all` leaves them
 * out too. Decorators and a composite still apply.
 * @example createContainer([services, replace(value(Mailer, fakeMailer))])
 */
/* @__NO_SIDE_EFFECTS__ */
export const replace = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) checkModified('replace', registration, true);
  return whenBound(registration, (_, binding) => {
    binding._previous = undefined;
  });
};

/**
 * Attaches data to a registration, which `entries` shows without building the service.
 * @example withMeta(transient(Plugin, ChartPlugin), { name: 'chart', order: 2 })
 */
/* @__NO_SIDE_EFFECTS__ */
export const withMeta = <T>(registration: Registration<T>, meta: unknown): Registration<T> => {
  if (CHECKED) checkModified('withMeta', registration);
  return { ...registration, _meta: meta, _details: [registration._details, meta] };
};
