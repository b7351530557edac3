import { bind } from '../../core/bindings.js';
import { exactly, membersOf } from '../../core/extend/registrations.js';
import { extendHooks, overridesKey, overridesOf, rootOf } from '../../core/extend/scopes.js';
import { value } from '../../core/lifetimes.js';
import type { Binding } from '../../core/model.js';
import type { Registration, Registrations, Scope, TokenLike } from '../../core/types.js';
import { checkModified } from '../../dev/registrations.js';

/** The scope in which an override is replacing the real registrations at this moment. */
let receiving: Scope | undefined;

const installOverride = (scope: Scope, fake: Registration): void => {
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

/** Whether a scope provides a token: by listing it, or through its fallback, as with `anyKey` or `RouteQuery`. */
const answersFor = (scope: Scope, token: TokenLike): boolean =>
  scope._table.has(token) || (typeof token === 'object' && token._fallback?.(rootOf(scope), scope)?._scope === scope);

const overrideHooks: Parameters<typeof extendHooks>[1] = (previous) => ({
  // This runs before the other `_open` hooks, so that `eager` does not build a service that is overridden.
  _open(scope) {
    for (const [token, { _registration: fake, _scope: listedIn }] of overridesOf(scope) ?? []) {
      const hasReal = scope === listedIn ? membersOf(scope, fake._token).length : answersFor(scope, token);
      if (hasReal) installOverride(scope, fake);
    }
    previous._open?.(scope);
  },
  // If no scope registers the token, the override still answers a request for it.
  _find(scope, dependency) {
    const found = previous._find(scope, dependency, scope);
    const unbound = found ? undefined : overridesOf(scope)?.get(dependency as TokenLike);
    return unbound ? previous._find(scope, exactly(unbound), scope) : found;
  },
});

const overrideOne = (registration: Registration): Registration => {
  if (CHECKED) checkModified('override', registration, true);
  return {
    ...registration,
    _install(scope, self) {
      if (scope === receiving) return registration._install(scope, self);
      const unbound: Binding = { _registration: self, _scope: scope };
      scope._table.set(overridesKey, new Map(overridesOf(scope)).set(self._token, unbound));
      return extendHooks(scope, overrideHooks);
    },
  };
};

/**
 * For tests and stories: replaces every registration of a token, in this scope and all scopes inside it. The
 * replacement is installed in each scope that lists the token, so it can depend on that scope's services.
 * @example createContainer([services, override(singleton(Draft, [RouteParams], fakeDraft))])
 */
export function override<T>(registration: Registration<T>): Registration<T>;
/**
 * Applies `override` to each registration in a list.
 * @example override([value(Clock, frozenClock), singleton(Api, FakeApi)])
 */
export function override(registrations: readonly Registrations[]): Registrations[];
/* @__NO_SIDE_EFFECTS__ */
export function override(given: Registrations): Registrations {
  if (!Array.isArray(given)) return overrideOne(given as Registration);
  return given.map((each) => each && override(each));
}

type Callable = (...args: never) => unknown;

/**
 * Some of a service's members. An array, a primitive or a plain function has to be given whole. A function that has
 * members, as an axios instance does, may be given as either.
 */
export type Part<T> = T extends readonly unknown[]
  ? T
  : T extends Callable
    ? [keyof T] extends [never]
      ? T
      : Partial<T> | (((...args: Parameters<T>) => ReturnType<T>) & Partial<T>)
    : Partial<T>;

/**
 * For tests and stories: overrides a service with an object that has only the members that the test needs.
 * @example fake(Catalog, { priceOf: () => 10 })
 */
/* @__NO_SIDE_EFFECTS__ */
export const fake = <T>(token: TokenLike<T>, part: NoInfer<Part<T>>): Registration<T> =>
  override(value(token, part as T));
