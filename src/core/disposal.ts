import { noteFailure } from '../checks/disposal.js';
import { disposerOf, free } from './ownership.js';
import type { Scope } from './types.js';

/** Disposes a scope: its children, newest first, then its own instances, last built first. */
export const drain = (scope: Scope, errors: unknown[]): void => {
  (scope as { disposed: boolean }).disposed = true;
  // A scope's newest child is always next to it in the ring, and leaves the ring as it ends.
  while (scope._next.parent === scope) drain(scope._next, errors);
  // The table is emptied after the children, whose disposers may still use a sibling that looks things up in it.
  scope._table = new Map();
  for (let instance = scope._owned.pop(); instance; instance = scope._owned.pop()) {
    try {
      // Freed first, since a pool's disposer may hand the object to its next owner at once.
      free(instance);
      (disposerOf(instance) as () => unknown).call(instance);
    } catch (error) {
      errors.push(error);
      if (CHECKED) noteFailure(errors, instance);
    }
  }
  // It leaves the ring last: should a disposer end the parent, that finishes this scope first.
  scope._previous._next = scope._next;
  scope._next._previous = scope._previous;
  scope._previous = scope;
  scope._next = scope;
};
