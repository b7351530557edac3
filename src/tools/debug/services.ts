// Lists the services that a scope sees, and names them.

import { liveRule } from '../../components/source.js';
import { find } from '../../core/bindings.js';
import { slotOf } from '../../core/extend/dry-run.js';
import { within } from '../../core/extend/frames.js';
import { byOrder, isValue } from '../../core/extend/registrations.js';
import { requestsIn, type ScopeRequest } from '../../core/extend/scopes.js';
import { singletonRule } from '../../core/lifetimes.js';
import type { Binding } from '../../core/model.js';
import { scopedRule } from '../../core/scoped.js';
import { bindingsIn, remember } from '../../core/table.js';
import { nameOf } from '../../core/token.js';
import type { Registration, Scope } from '../../core/types.js';
import { routeBindingsIn } from '../../routing/route-token.js';
import { RouteState } from '../../routing/state.js';

/**
 * Every registration that a scope can reach, in registration order. Decorators are left out, because they are not
 * services.
 */
export const visibleBindings = (scope: Scope): Binding[] => {
  const keys = new Set<unknown>();
  const bindings: Binding[] = [];
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    for (const [key, last] of bindingsIn(each)) {
      const token = last._registration._token;
      const role = last._registration._role;
      const isOverriddenDefault = key !== token && find(scope, token);
      if (keys.has(key) || role === 'decorator' || isOverriddenDefault) continue;
      keys.add(key);
      // List every registration of a token, but only the last composite.
      for (let binding: Binding | undefined = last; binding; binding = role ? undefined : binding._previous)
        bindings.push(binding);
    }
  }
  return bindings.sort(byOrder);
};

/** An `onMount` or `awaited` entry as a binding, so that it is checked and drawn as a service is. */
const bindingFor = (scope: Scope, entry: ScopeRequest): Binding =>
  remember(scope._table, entry, () => ({
    _registration: { ...entry, _token: { name: entry._kind }, _role: entry._kind } as unknown as Registration,
    _scope: scope,
  }));

export const requestBindings = (scope: Scope): Binding[] => requestsIn(scope).map((entry) => bindingFor(scope, entry));

/** Whether a binding is a route's internal link to its router, which users never see. */
export const isPrivate = (binding: Binding | undefined): boolean => binding?._registration._token === RouteState;

/** `RouteSearch` and `RouteQuery`, once they have been asked for. */
const routeTokensIn = (scope: Scope): Iterable<Binding> => {
  const route = find(scope, RouteState)?._scope;
  return route ? routeBindingsIn(route).values() : [];
};

export const publicBindings = (scope: Scope): Binding[] => [
  ...visibleBindings(scope).filter((each) => !isPrivate(each)),
  ...routeTokensIn(scope),
];

/** A decorated binding's layers, outermost first, ending with the registration under them. */
export const layersOf = (binding: Binding): Binding[] => {
  const layers = [binding];
  let layer = binding;
  while (layer._registration._role === 'decorator' && layer._inner) {
    layer = layer._inner;
    layers.push(layer);
  }
  return layers;
};

export const implementationName = (registration: Registration): string =>
  isValue(registration) ? '(value)' : (nameOf(registration._implementation) ?? '(function)');

export const lifetimeName = (registration: Registration): string => {
  const lifetime = registration._lifetime;
  if (lifetime === singletonRule) return isValue(registration) ? 'value' : 'singleton';
  if (lifetime === scopedRule) return 'scoped';
  if (lifetime === liveRule) return 'live';
  return lifetime?._name ?? 'transient';
};

/** The scope that would build a binding for the one that asks, if there is one, and whether it holds an instance. */
export const ownershipOf = (scope: Scope, binding: Binding): { _owner: Scope | undefined; _isBuilt: boolean } => {
  const slot = within([], () => slotOf(scope, binding));
  return {
    _owner: slot === null ? undefined : (slot?._scope ?? scope),
    // For `anyKey`, the owner notes that it has built some key.
    _isBuilt: !!(slot?._built ?? slot?._scope._table.has(binding._registration)),
  };
};

/** How many real scopes there are above a scope. */
export const depthOf = ({ parent }: Scope): number => (parent ? depthOf(parent) + (parent._home ? 0 : 1) : 0);

/** A scope's tag, or else its distance from the root. */
export const scopeName = (scope: Scope): string => {
  if (scope.tag !== undefined)
    return Object(scope.tag) === scope.tag ? (nameOf(scope.tag) ?? 'tagged') : String(scope.tag);
  const depth = depthOf(scope);
  return depth ? `scope (depth ${depth})` : 'root';
};

/** The implementation's name, unless it is the token's or there is none. */
export const distinctName = ({ token, implementation }: { token: string; implementation: string }): string | false =>
  implementation !== token && !implementation.startsWith('(') && implementation;
