// The lifetimes that build in the scope that asks.

import { define, type Form } from './lifetimes.js';
import type { Binding, Slot, SlotRule, Table } from './model.js';
import type { Lifetime, Scope } from './types.js';

/** A scope's slot for a binding. It is kept in the scope's table, unless another is given. */
export const slotIn = (scope: Scope, binding: Binding, table: Table = scope._table): Slot => {
  let slot = table.get(binding);
  if (!slot) {
    slot = { _registration: binding._registration, _scope: scope, _instance: undefined, _built: undefined };
    table.set(binding, slot);
  }
  return slot;
};

export const scopedRule: SlotRule = (asking, binding) => slotIn(asking._home ?? asking, binding);

/**
 * Registers a service with one instance for each scope that asks for it. The instance gets its dependencies from that
 * scope, and is disposed with it.
 * @example scoped(UnitOfWork, [Api])
 */
/* @__NO_SIDE_EFFECTS__ */
export const scoped: Lifetime = (...form: Form) => define(scopedRule, ...form);

/**
 * Registers a service with a new instance for each request. The instance is disposed with the scope that asked for it.
 * @example transient(Request, [BaseUrl], (url) => new Request(url))
 */
/* @__NO_SIDE_EFFECTS__ */
export const transient: Lifetime = (...form: Form) => define(undefined, ...form);
