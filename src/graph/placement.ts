// Where a binding's instance would live, worked out without building it.

import { isValue, provideScoped, provideSingleton, provideTransient } from '../core/lifetimes.js';
import type { Binding } from '../core/model.js';
import type { Registration, Scope } from '../core/types.js';

export interface Placement {
  /** The binding that would be built: for an alias, the one with its target's lifetime. */
  _binding: Binding;
  /** The scope that would build it, or none if `scopedTo` finds no scope with its tag. */
  _owner: Scope | undefined;
  /** Whether its owner keeps the instance for later requests. */
  _shared: boolean;
}

export const place = (scope: Scope, given: Binding): Placement => {
  const binding = given._registration._lifetime._settle?.(scope, given) ?? given;
  const lifetime = binding._registration._lifetime;
  if (lifetime === provideSingleton) return { _binding: binding, _owner: binding._scope, _shared: true };
  if (lifetime === provideScoped) return { _binding: binding, _owner: scope._home ?? scope, _shared: true };
  if (lifetime._owner) return { _binding: binding, _owner: lifetime._owner(scope, binding), _shared: true };
  return { _binding: binding, _owner: scope, _shared: false };
};

/** Whether the owner has the instance already. */
export const isBuilt = ({ _binding: binding, _owner: owner }: Placement): boolean =>
  !!(binding._box ?? owner?._table.has(binding));

export const lifetimeName = (registration: Registration): string => {
  const lifetime = registration._lifetime;
  if (lifetime === provideSingleton) return isValue(registration) ? 'value' : 'singleton';
  if (lifetime === provideScoped) return 'scoped';
  return lifetime === provideTransient ? 'transient' : (lifetime._name as string);
};
