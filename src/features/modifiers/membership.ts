// Modifiers that decide how a registration stands among the others of its token.

import { find } from '../../core/bindings.js';
import { whenBound } from '../../core/extend/scopes.js';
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

/**
 * Hides the token's earlier and inherited registrations, from `all` too. Decorators and a
 * composite stay, and apply to the replacement.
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
