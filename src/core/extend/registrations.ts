// What features need in order to work with registrations: reading lists, finding a token's bindings, making layers, and
// adopting new instances.

import { nameLast } from '../../dev/disposal.js';
import { find, now } from '../bindings.js';
import type { Adopt, Binding, SlotRule } from '../model.js';
import { claim, isFree } from '../ownership.js';
import { remember } from '../table.js';
import type { Dependency, Extension, Registration, Registrations, Scope, TokenLike } from '../types.js';
import { innermost } from './frames.js';

/** The entries of a list in order. Nested arrays and modules are flattened, and skipped entries are left out. */
export const entriesIn = (list: Registrations, entries: Registration[] = []): Registration[] => {
  const nested = (list as Extension | undefined)?._registrations ?? list;
  if (Array.isArray(nested)) for (const each of nested) entriesIn(each, entries);
  else if (list) entries.push(list as Registration);
  return entries;
};

/** Whether a token stands for several tokens, as `anyKey(T)` does. */
export const isGroup = (token: TokenLike): boolean => typeof token === 'object' && !!token._members;

export const byOrder = (first: Binding, second: Binding): number =>
  (first._order as number) - (second._order as number);

/** The bindings that a scope sees for a token, undecorated, root first and in registration order. */
export const membersOf = (scope: Scope, token: TokenLike): Binding[] => {
  const bindings: Binding[] = [];
  for (let binding = find(scope, token, scope); binding; binding = binding._previous) bindings.push(binding);
  return (typeof token === 'function' ? undefined : token._members?.(scope, bindings)) ?? bindings.reverse();
};

/** A dependency on one particular binding. A scope decorates it as it would any other. */
export const exactly = (binding: Binding): Dependency => ({ _fallback: () => binding }) as unknown as Dependency;

/** A binding, wrapped in the decorators that a scope sees for it. */
export const decorated = (scope: Scope, binding: Binding): Binding =>
  scope._hooks._find(scope, exactly(binding), scope) as Binding;

/**
 * The layer in which `outer`, a decorator or an alias, wraps `inner`. It has the token and lifetime of `inner`, and
 * belongs to the deeper of their two scopes. It is made once for each pair, so it can have slots like any other
 * binding.
 */
export const layer = (scope: Scope, outer: Binding, inner: Binding): Binding => {
  outer._layers ??= new WeakMap();
  return remember(outer._layers, inner, (): Binding => {
    while (scope !== outer._scope && scope !== inner._scope) scope = scope.parent as Scope;
    return {
      _registration: {
        ...outer._registration,
        _token: inner._registration._token,
        _lifetime: inner._registration._lifetime,
      },
      _scope: scope,
      _inner: inner,
    };
  });
};

/** Gives the rule of a lifetime its name, and the tag that it needs. */
export const namedRule = (name: string, rule: SlotRule, tag?: unknown): SlotRule =>
  Object.assign(rule, { _name: name, _tag: tag });

/** Whether a registration comes from `value`, under any modifiers. */
export const isValue = (registration: Registration): boolean => '_value' in registration;

/** Adopts an instance before `build` would. A modifier needs this if it runs code that may throw after the construction. */
export const adopt: Adopt = (scope, binding, instance, start, args) => {
  const custom = binding._registration._adopt;
  if (custom) custom(scope, binding, instance, start, args);
  else if (isFree(instance, start)) {
    claim(instance);
    scope._owned.push(instance);
    if (CHECKED) nameLast(scope, binding);
  }
};

/** An item of a disposal list that runs a function in place of a service's own disposer. */
export class Release {
  declare dispose: () => unknown;
  declare _service: unknown;

  constructor(dispose: () => unknown, service: unknown) {
    this.dispose = dispose;
    this._service = service;
  }
}

/** Adds a function to a scope's disposal list. `instance` is the service that the function disposes. */
export const addDisposer = (scope: Scope, binding: Binding, dispose: () => unknown, instance: unknown): void => {
  scope._owned.push(new Release(dispose, instance));
  if (CHECKED) nameLast(scope, binding);
};

/**
 * A registration whose instances are adopted as soon as they are made, and then passed to `then`. `details` is the
 * user's function, by which lists are compared.
 */
export const afterMake = <T>(
  registration: Registration<T>,
  details: unknown,
  then?: (instance: T, extra: unknown[]) => unknown,
): Registration<T> => ({
  ...registration,
  // A modified value has to go through construction too.
  _instance: undefined,
  _adoptsItself: true,
  _details: [registration._details, details],
  _make(...args) {
    const extra = args.splice(registration._deps.length);
    const start = now;
    const instance = registration._make(...args);
    // Of several modifiers, the innermost adopts.
    if (!registration._adoptsItself) adopt(innermost()._builder as Scope, innermost(), instance, start, args);
    then?.(instance as T, extra);
    return instance;
  },
});
