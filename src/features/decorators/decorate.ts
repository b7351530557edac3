import { bind } from '../../core/bindings.js';
import { stack } from '../../core/build.js';
import { copyFrame } from '../../core/extend/frames.js';
import { leafWrapper } from '../../core/extend/wrappers.js';
import type { Slips } from '../../core/forms.js';
import { define } from '../../core/lifetimes.js';
import type { Binding } from '../../core/model.js';
import { withhold } from '../../core/ownership.js';
import type { Arguments, Dependency, DependencyList, Registration, Scope, TokenLike } from '../../core/types.js';
import { checkWrapping } from '../../dev/registrations.js';
import { forwardsDisposer } from './forwarding.js';
import { decoratorKeyOf, enableDecorators } from './lookup.js';

/** The two forms of `decorate`. */
export interface Decorate extends Slips<'decorator'> {
  /** Calls `make(inner, ...deps)`. Return `inner` to leave the service undecorated. */
  <T, const D extends readonly Dependency[]>(
    token: TokenLike<T>,
    deps: D,
    make: NoInfer<(inner: T, ...args: Arguments<D>) => T>,
  ): Registration<T>;
  /** Builds `new Class(inner, ...deps)`. */
  <T, A extends unknown[]>(
    token: TokenLike<T>,
    implementation: new (inner: NoInfer<T>, ...args: A) => NoInfer<T>,
    ...deps: DependencyList<A>
  ): Registration<T>;
}

/** Every decorator's first dependency: the service that the layer wraps. */
const innerService = /* @__PURE__ */ leafWrapper('inner', (scope, ask, layer, dryRun) => {
  const { _inner: inner, _registration: registration } = layer as Binding;
  const dependency = { _fallback: () => inner, _inner: inner } as unknown as Dependency;
  if (dryRun) return ask(scope, dependency);
  // The inner service's frame has the same token. The layer's frame loses its token meanwhile, so that an error's path
  // has the name only once.
  copyFrame(stack.length - 1)._registration = {} as Registration;
  const instance = ask(scope, dependency);
  (stack.at(-1) as Binding)._registration = registration;
  return instance;
});

/**
 * Keeps a layer from being disposed if it only forwards the inner service's disposer, which would otherwise run twice.
 */
const withholdingForwarders =
  (make: Registration['_make']): Registration['_make'] =>
  (inner, ...args) => {
    const layer = make(inner, ...args);
    if (layer !== inner && forwardsDisposer(layer as never, inner as never)) withhold(layer);
    return layer;
  };

/**
 * Wraps every service of a token, in this scope and all scopes inside it. The first decorator in the list is the
 * innermost. A decorator has the lifetime of the service that it wraps.
 * @example decorate(Handler, Retrying, [Logger])   // new Retrying(inner, logger)
 */
/* @__NO_SIDE_EFFECTS__ */
export const decorate: Decorate = (token: unknown, second?: unknown, third?: unknown) => {
  if (CHECKED) checkWrapping('decorate', token, second, third);
  const registration = define(undefined, token, second, third);
  return {
    ...registration,
    _role: 'decorator' as const,
    _deps: [innerService, ...registration._deps],
    // An instance of a decorator class never just forwards a disposer, so only a function needs the test.
    _make:
      USES.decoratorFunctions && typeof third === 'function'
        ? withholdingForwarders(registration._make)
        : registration._make,
    _install(scope: Scope, self: Registration) {
      bind(scope, self, decoratorKeyOf(self._token));
      enableDecorators(scope);
    },
  };
};
