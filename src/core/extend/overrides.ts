import type { Binding, StateKey } from '../model.js';
import { inherited } from '../table.js';
import type { Scope, TokenLike } from '../types.js';

/** The last override of each token that a scope or an ancestor lists. */
export const overridesKey: StateKey<Map<TokenLike, Binding>> = {};

export const overridesOf = (scope: Scope): Map<TokenLike, Binding> | undefined => inherited(scope, overridesKey);
