import { checkModified } from '../../checks/registrations.js';
import { bind, find } from '../../core/bindings.js';
import type { Binding } from '../../core/model.js';
import type { Registration, Scope } from '../../core/types.js';
import { extendHooks } from '../../seams/hooks.js';
import { decorated, membersOf } from '../../seams/members.js';
import { enableDecorators } from '../decorators/lookup.js';

/** Under this key, a scope keeps the last override of each token that it or an ancestor lists. */
const overridesKey = {};

const overridesOf = (scope: Scope): Map<unknown, Binding> | undefined =>
  find(scope, overridesKey) as Map<unknown, Binding> | undefined;

/** The scope in which an override is taking the place of the real registrations at this moment. */
let receiving: Scope | undefined;

const standIn = (scope: Scope, fake: Registration): void => {
  scope._table.delete(fake._token);
  receiving = scope;
  try {
    fake._install(scope, fake);
  } finally {
    receiving = undefined;
  }
  if (!scope._table.has(fake._token)) bind(scope, fake);
  (scope._table.get(fake._token) as Binding)._previous = undefined;
};

const overrideHooks: Parameters<typeof extendHooks>[1] = (previous) => ({
  // This goes before the other hooks' work, so that `eager` meets no real registration.
  _open(scope) {
    for (const [token, { _registration: fake, _scope: listedIn }] of overridesOf(scope) ?? []) {
      const hasReal = scope === listedIn ? membersOf(scope, fake._token).length : scope._table.has(token);
      if (hasReal) standIn(scope, fake);
    }
    previous._open?.(scope);
  },
  // Where there is nothing to stand in for, it still answers a request.
  _find(scope, dependency) {
    const found = previous._find(scope, dependency, scope);
    const spare = found ? undefined : overridesOf(scope)?.get(dependency);
    return spare ? decorated(scope, spare) : found;
  },
});

/**
 * For tests and stories: stands in for every registration of its token, in this scope and all below.
 * It is installed in each scope that lists a real one, so it can depend on what that scope provides.
 * @example createContainer([services, override(singleton(Draft, [RouteParams], fakeDraft))])
 */
/* @__NO_SIDE_EFFECTS__ */
export const override = <T>(registration: Registration<T>): Registration<T> => {
  if (CHECKED) checkModified('override', registration, true);
  return {
    ...registration,
    _install(scope, self) {
      if (scope === receiving) return registration._install(scope, self);
      const spare: Binding = { _registration: self, _scope: scope };
      scope._table.set(overridesKey, new Map(overridesOf(scope)).set(self._token, spare));
      // Decorators take the place of the plain `_find`, so they have to be enabled first.
      enableDecorators(scope);
      return extendHooks(scope, overrideHooks);
    },
  };
};
