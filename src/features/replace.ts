import { checkModified } from '../checks/registrations.js';
import type { Binding } from '../core/model.js';
import type { Registration } from '../core/types.js';

/**
 * Hides the token's earlier and inherited registrations, from `all` too. Decorators and a
 * composite stay, and apply to the replacement.
 * @example createContainer([services, replace(value(Mailer, fakeMailer))])
 */
/* @__NO_SIDE_EFFECTS__ */
export const replace = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) checkModified('replace', registration, true);
  return {
    ...registration,
    _install(scope, self) {
      const before = scope._table.get(self._token) as Binding | undefined;
      registration._install(scope, self);
      const binding = scope._table.get(self._token) as Binding;
      // `ifMissing` may have declined.
      if (binding === before) return;
      binding._previous = undefined;
      for (let hidden = before; hidden?._scope === scope; hidden = hidden._previous) hidden._replaced = true;
    },
  };
};
