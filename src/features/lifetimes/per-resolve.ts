import { requestNotes } from '../../core/extend/frames.js';
import { namedRule } from '../../core/extend/registrations.js';
import { define, type Form } from '../../core/lifetimes.js';
import type { SlotRule, Table } from '../../core/model.js';
import { slotIn } from '../../core/scoped.js';
import { remember } from '../../core/table.js';
import type { Lifetime } from '../../core/types.js';

const rule: SlotRule = (scope, binding) => {
  const notes = requestNotes();
  return (
    notes &&
    slotIn(
      scope,
      binding,
      remember(notes, scope, (): Table => new Map()),
    )
  );
};

/**
 * Registers a service with one instance for each outermost `get` call. Everything that is built during that call shares
 * it.
 * @example perResolve(Transaction, [Database])
 */
/* @__NO_SIDE_EFFECTS__ */
export const perResolve: Lifetime = (...form: Form) => define(namedRule('perResolve', rule), ...form);
