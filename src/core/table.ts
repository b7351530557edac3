import type { Binding } from './model.js';
import type { Scope } from './types.js';

/** The last binding under each key of one scope. It passes over slots and the features' state. */
export const bindingsIn = (scope: Scope): [key: unknown, binding: Binding][] =>
  [...scope._table].filter((pair): pair is [unknown, Binding] => !!(pair[1] as Binding | undefined)?._order);
