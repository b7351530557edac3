import type { Binding } from '../core/model.js';
import type { Scope } from '../core/types.js';

const isBinding = (given: unknown): given is Binding =>
  typeof given === 'object' && !!(given as Partial<Binding> | null)?._registration;

/** The last binding under each key of one scope. It passes over instances and the features' state. */
export const bindingsIn = (scope: Scope): [key: unknown, binding: Binding][] =>
  [...scope._table].filter((pair): pair is [unknown, Binding] => isBinding(pair[1]));

/** The names of the tokens that one scope registers. */
export const tokenNamesIn = (scope: Scope): string[] =>
  bindingsIn(scope).flatMap(([key, binding]) =>
    binding._registration._token === key ? binding._registration._token.name : [],
  );
