import type { Hooks } from '../model.js';
import type { Scope } from '../types.js';

interface ExtendedHooks extends Hooks {
  /** The changes that these hooks include, so that none is made twice. */
  _changes?: readonly unknown[];
}

/** Changes the hooks of a scope and its future children, unless this very change is in them. */
export const extendHooks = (scope: Scope, change: (previous: Hooks) => Partial<Hooks>): void => {
  const hooks: ExtendedHooks = scope._hooks;
  const changes = hooks._changes ?? [];
  if (changes.includes(change)) return;
  scope._hooks = { ...hooks, ...change(hooks), _changes: [...changes, change] } as ExtendedHooks;
};
