import { decorated } from '../../core/extend/registrations.js';
import type { Binding } from '../../core/model.js';
import { nameOf } from '../../core/token.js';
import type { Scope } from '../../core/types.js';
import { checkScope } from '../../dev/registrations.js';
import { implementationName, layersOf, lifetimeName, ownershipOf, publicBindings, scopeName } from './services.js';

/** One registration, as `inspect` lists it. Every field is a string or a boolean, so `console.table` can print it. */
export interface ServiceRow {
  token: string;
  /**
   * The name of the class or function that builds the service, inside any decorators. For an alias, it is the target's
   * name.
   */
  implementation: string;
  /** A lifetime's name, or `value`, `alias` or `composite`. */
  lifetime: string;
  /** The key of a keyed registration, `*` for `anyKey`, or empty. */
  key: string;
  /** The name of the module that registered it, or empty. */
  module: string;
  /** The decorators, outermost first, as in `Logging > Retrying`. */
  decorators: string;
  /** The scope that owns the instance, or that would own it once it is built. */
  scope: string;
  /** Whether that scope holds an instance now. It is always `false` for a transient, because no scope caches one. */
  built: boolean;
}

export const describeBinding = (scope: Scope, binding: Binding): ServiceRow => {
  const registration = binding._registration;
  const token = registration._token;
  const { _owner: owner, _isBuilt: isBuilt } = ownershipOf(scope, binding);
  const lifetime = registration._role ?? lifetimeName(registration);
  const base = typeof token === 'object' && token._base;
  return {
    token: nameOf(token) ?? '(class)',
    implementation: implementationName(registration),
    lifetime: binding._registration._loader ? `async ${lifetime}` : lifetime,
    key: base ? token.name.slice((nameOf(base) ?? '').length + 1, -1) : '',
    module: registration._module ?? '',
    decorators: layersOf(decorated(scope, binding))
      .slice(0, -1)
      .map((layer) => implementationName(layer._registration))
      .join(' > '),
    scope: owner ? scopeName(owner) : '(none)',
    built: lifetime === 'value' || isBuilt,
  };
};

/**
 * Lists every registration that a scope can resolve, in registration order. No service is built.
 * @example console.table(inspect(scope));
 */
export const inspect = (scope: Scope): ServiceRow[] => {
  if (CHECKED) checkScope(scope, 'inspect()');
  return scope.disposed ? [] : publicBindings(scope).map((binding) => describeBinding(scope, binding));
};
