import { checkWrapping } from '../checks/registrations.js';
import { bind } from '../core/bindings.js';
import { define, provideTransient } from '../core/lifetimes.js';
import type { Binding, Frame } from '../core/model.js';
import { stack } from '../core/stack.js';
import type { Arguments, Dependency, DependencyList, Registration, Scope, TokenLike } from '../core/types.js';
import { decoratorKeyOf, enableDecorators } from '../support/decorators.js';
import { wrapper } from '../support/wrapper.js';

/** The two forms of `decorate`. */
export interface Decorate {
  /** Calls `make(inner, ...deps)`. Returning `inner` declines to decorate. */
  <T, const D extends readonly Dependency[]>(
    token: TokenLike<T>,
    deps: D,
    make: (inner: NoInfer<T>, ...args: Arguments<D>) => NoInfer<T>,
  ): Registration<T>;
  /** Builds `new Class(inner, ...deps)`. */
  <T, A extends unknown[]>(
    token: TokenLike<T>,
    implementation: new (inner: NoInfer<T>, ...args: A) => NoInfer<T>,
    ...deps: DependencyList<A>
  ): Registration<T>;
}

/** Every decorator's first dependency: the service under the layer being built. */
const innerService = /* @__PURE__ */ wrapper(['inner'], (scope) => {
  const layer = stack.pop() as Frame;
  // The inner service's own frame names the token, and a path should not name it twice.
  stack.push({ ...layer, _registration: {} as Registration });
  const inner = layer._inner as Binding;
  const instance = inner._registration._lifetime(scope, inner);
  (stack.at(-1) as Frame)._registration = layer._registration;
  return instance;
});

/**
 * Wraps every registration of a token, in this scope and below. The first decorator listed is the
 * innermost, and each takes the lifetime of the service that it wraps.
 * @example decorate(Handler, Retrying, [Logger])   // new Retrying(inner, logger)
 */
/* @__NO_SIDE_EFFECTS__ */
export const decorate: Decorate = (token: unknown, second: unknown, third?: unknown) => {
  if (CHECKED) checkWrapping('decorate', token, second, third);
  const registration = define(provideTransient, token, second, third);
  return {
    ...registration,
    _role: 'decorator' as const,
    _deps: [innerService, ...registration._deps],
    _install(scope: Scope, self: Registration) {
      bind(scope, self, decoratorKeyOf(self._token));
      enableDecorators(scope);
    },
  };
};
