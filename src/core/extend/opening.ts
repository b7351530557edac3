// The seam for what happens as a scope is created.

import type { Binding, StateKey } from '../model.js';
import { inherited } from '../table.js';
import type { Extension, Registration, Scope } from '../types.js';

/** Calls `action` each time that a registration has been bound. An `ifMissing` inside it may decline. */
export const whenBound = <R extends Registration>(
  registration: R,
  action: (scope: Scope, binding: Binding) => unknown,
): R => ({
  ...registration,
  _install(scope: Scope, self: Registration) {
    const before = scope._table.get(self._token);
    registration._install(scope, self);
    const binding = scope._table.get(self._token);
    if (binding && binding !== before) action(scope, binding);
  },
});

const dormantKey: StateKey<true> = {};

/** Listed in a scope, this keeps it and all below from acting as they open: they are only there to be read. */
export const dormant: Extension = { _install: (scope: Scope) => scope._table.set(dormantKey, true) };

export const isDormant = (scope: Scope): boolean => !!inherited(scope, dormantKey);

export interface Guarded extends Scope {
  /** Set while the scope's eager services wait for a route's guards. It builds them. */
  _buildEager?: (() => void) | undefined;
}

/** Listed in a scope, this leaves its eager services to `_buildEager`. */
export const guarded: Extension = { _install: (scope: Guarded) => (scope._buildEager = () => {}) };
