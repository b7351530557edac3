import type { Hooks } from '../core/model.js';
import type { Scope } from '../core/types.js';

/** Changes the hooks of a scope and its future children, unless this very change is in them. */
export const extendHooks = (scope: Scope, change: (previous: Hooks) => Partial<Hooks>): void => {
  const hooks = scope._hooks;
  const features = hooks._features ?? [];
  if (!features.includes(change)) scope._hooks = { ...hooks, ...change(hooks), _features: [...features, change] };
};
