// Lists the services that a scope sees, and names them.

import { find } from '../core/bindings.js';
import { isValue } from '../core/lifetimes.js';
import type { Binding } from '../core/model.js';
import type { Registration, Scope } from '../core/types.js';
import { nameOf } from '../support/name.js';
import { bindingsIn } from '../support/table.js';

/** Every registration that a scope can reach, in registration order. Decorators are no services of their own. */
export const visibleBindings = (scope: Scope): Binding[] => {
  const keys = new Set<unknown>();
  const bindings: Binding[] = [];
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    for (const [key, last] of bindingsIn(each)) {
      const { _token: token, _role: role } = last._registration;
      const isOverriddenDefault = key !== token && find(scope, token);
      if (keys.has(key) || role === 'decorator' || isOverriddenDefault) continue;
      keys.add(key);
      // Only the last composite counts, while every member does.
      for (let binding: Binding | undefined = last; binding; binding = role ? undefined : binding._previous)
        bindings.push(binding);
    }
  }
  return bindings.sort((first, second) => (first._order as number) - (second._order as number));
};

/** A decorated binding's layers, outermost first, ending with the registration under them. */
export const layersOf = (binding: Binding): Binding[] => {
  const layers = [binding];
  for (let each = binding; each._registration._role === 'decorator' && each._inner; ) layers.push((each = each._inner));
  return layers;
};

export const implementationName = (registration: Registration): string =>
  isValue(registration) ? '(value)' : (nameOf(registration._implementation) ?? '(function)');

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
