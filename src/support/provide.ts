import type { Binding } from '../core/model.js';
import type { Scope } from '../core/types.js';

/** Gives a binding's instance to a scope by the binding's lifetime, with no decorator round it. */
export const provide = (scope: Scope, binding: Binding): unknown => binding._registration._lifetime(scope, binding);
