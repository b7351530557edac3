import { bind, find } from '../../core/bindings.js';
import { extendHooks } from '../../core/extend/scopes.js';
import type { Slips } from '../../core/forms.js';
import { define } from '../../core/lifetimes.js';
import type { Hooks } from '../../core/model.js';
import { remember } from '../../core/table.js';
import type { Arguments, Dependency, DependencyList, Registration, Scope, TokenLike } from '../../core/types.js';
import { checkWrapping } from '../../dev/registrations.js';
import { all } from '../dependencies/lookups.js';

/** The two forms of `composite`. */
export interface Composite extends Slips<'composite'> {
  /** Calls `make(members, ...deps)`. */
  <T, const D extends readonly Dependency[]>(
    token: TokenLike<T>,
    deps: D,
    make: NoInfer<(members: T[], ...args: Arguments<D>) => T>,
  ): Registration<T>;
  /** Builds `new Class(members, ...deps)`. */
  <T, A extends unknown[]>(
    token: TokenLike<T>,
    implementation: new (members: NoInfer<T>[], ...args: A) => NoInfer<T>,
    ...deps: DependencyList<A>
  ): Registration<T>;
}

/** A composite is bound under a copy of its token, so that `all` and decorators do not find it. */
const standIns = /* @__PURE__ */ new WeakMap<TokenLike, TokenLike>();

const compositeHooks = (previous: Hooks): Partial<Hooks> => ({
  _find(scope, dependency) {
    const standIn = standIns.get(dependency as TokenLike);
    return (standIn && find(scope, standIn)) ?? previous._find(scope, dependency, scope);
  },
});

/**
 * Makes `get(token)` return one transient service that combines all the token's registrations. Its first argument is an
 * array of their services, with decorators applied.
 * @example composite(Logger, [], (loggers) => ({ log: (text) => loggers.forEach((each) => each.log(text)) }))
 */
/* @__NO_SIDE_EFFECTS__ */
export const composite: Composite = (given: unknown, second?: unknown, third?: unknown) => {
  const token = given as TokenLike;
  if (CHECKED) checkWrapping('composite', token, second, third);
  const registration = define(undefined, token, second, third);
  return {
    ...registration,
    _role: 'composite' as const,
    _deps: [all(token), ...registration._deps],
    _install(scope: Scope, self: Registration) {
      const standIn = remember(standIns, token, () =>
        typeof token === 'object' ? { ...token } : { name: token.name },
      );
      bind(scope, { ...self, _token: standIn as TokenLike });
      extendHooks(scope, compositeHooks);
    },
  };
};
