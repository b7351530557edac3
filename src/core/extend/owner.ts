import type { StateKey } from '../model.js';
import type { Dependency } from '../types.js';

/** A scope that `owned` has opened keeps what it was opened for, by which the inspector names it. */
export const ownedKey: StateKey<Dependency> = {};
