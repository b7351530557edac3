// The seam for list entries that ask their scope for services and provide none, as `onMount` and `awaited` do.
// The diagnostics check and draw whatever is noted here.

import type { StateKey } from '../model.js';
import { stateIn } from '../table.js';
import type { Dependency, Extension, Scope } from '../types.js';

export interface ScopeRequest extends Extension {
  /** The name of the function that made it, with which an error's path begins. */
  _kind: string;
  _deps: readonly Dependency[];
}

const requestsKey: StateKey<ScopeRequest[]> = {};

/** A scope's own such entries, in the order of its list. */
export const requestsIn = (scope: Scope): ScopeRequest[] => stateIn(scope, requestsKey, () => []);

export const addRequest = (scope: Scope, entry: Extension): unknown => requestsIn(scope).push(entry as ScopeRequest);
