import { checkScope } from '../checks/registrations.js';
import type { Binding } from '../core/model.js';
import type { Scope } from '../core/types.js';
import { isBuilt, lifetimeName, place } from '../graph/placement.js';
import { decorated } from '../support/members.js';
import { nameOf } from '../support/name.js';
import { implementationName, layersOf, scopeName, visibleBindings } from './services.js';

/** One registration. Every field is plain, so that `console.table` prints it. */
export interface ServiceRow {
  token: string;
  /** The class or function under any decorators. For an alias, its target. */
  implementation: string;
  /** A lifetime's name, or `value`, `alias` or `composite`. */
  lifetime: string;
  /** The key of a keyed registration, `*` for `anyKey`, or empty. */
  key: string;
  /** The name of the module that registered it, or empty. */
  module: string;
  /** The decorators, outermost first, as in `Logging > Retrying`. */
  decorators: string;
  /** The scope that owns the instance, or would. */
  scope: string;
  /** Whether that scope holds an instance now. Transients are not held, so never count. */
  built: boolean;
}

export const describeBinding = (scope: Scope, binding: Binding): ServiceRow => {
  const registration = binding._registration;
  const token = registration._token;
  const { _owner: owner } = place(scope, binding);
  const lifetime = registration._role ?? lifetimeName(registration);
  const isKeyed = typeof token === 'object' && token._base;
  const isAnyKey = typeof token === 'object' && token._members;
  return {
    token: nameOf(token) ?? '(class)',
    implementation: implementationName(registration),
    lifetime: registration._loader ? `async ${lifetime}` : lifetime,
    key: isKeyed ? token.name.slice((nameOf(token._base) ?? '').length + 1, -1) : isAnyKey ? '*' : '',
    module: registration._module ?? '',
    decorators: layersOf(decorated(scope, binding))
      .slice(0, -1)
      .map((layer) => implementationName(layer._registration))
      .join(' > '),
    scope: owner ? scopeName(owner) : '(none)',
    built:
      lifetime === 'value' ||
      [binding, ...(binding._copies?.values() ?? [])].some((each) => isBuilt(place(scope, each))),
  };
};

/**
 * A row for each registration that a scope sees, in registration order. It builds nothing.
 * @example console.table(inspect(scope));
 */
export const inspect = (scope: Scope): ServiceRow[] => {
  if (CHECKED) checkScope(scope, 'inspect()');
  return scope.disposed ? [] : visibleBindings(scope).map((binding) => describeBinding(scope, binding));
};
