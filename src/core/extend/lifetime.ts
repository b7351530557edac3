import type { SlotRule } from '../model.js';

/** A lifetime from outside the core, with what the diagnostics should know of it. */
export interface Named extends SlotRule {
  _name?: string;
  /** The tag that a scope needs before it can hold an instance. */
  _tag?: unknown;
}

export const named = (name: string, rule: SlotRule, tag?: unknown): Named =>
  Object.assign(rule, { _name: name, _tag: tag });
