import { whenBound } from '../../core/extend/scopes.js';
import type { Registration } from '../../core/types.js';
import { checkModified } from '../../dev/registrations.js';

/**
 * Hides the token's earlier and inherited registrations, from `all` too. Decorators and a
 * composite stay, and apply to the replacement.
 * @example createContainer([services, replace(value(Mailer, fakeMailer))])
 */
/* @__NO_SIDE_EFFECTS__ */
export const replace = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) checkModified('replace', registration, true);
  return whenBound(registration, (_, binding) => (binding._previous = undefined));
};
