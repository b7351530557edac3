import { noteFailure } from '../checks/disposal.js';
import { Claims, type Disposers } from './ownership.js';
import type { Scope } from './types.js';

/** Disposes a scope: its children, newest first, then its own instances, last built first. */
export const drain = (scope: Scope, errors: unknown[]): void => {
  (scope as { disposed: boolean }).disposed = true;
  while (scope._next.parent === scope) drain(scope._next, errors);
  // Only now, since a child's disposer may use a sibling that is still open and looks here.
  scope._table = new Map();
  for (let instance: unknown; (instance = scope._owned.pop()); ) {
    try {
      // Freed first, since a pool's disposer may hand the object to its next owner at once.
      Claims._set(instance);
      // Not shared with `Claims`: an engine tunes each lookup to the classes that it meets, and this one meets few.
      const disposer =
        (instance as Disposers)?.[Symbol.dispose] ??
        (instance as Disposers)?.dispose ??
        (instance as Disposers)?.[Symbol.asyncDispose];
      (disposer as () => unknown).call(instance);
    } catch (error) {
      errors.push(error);
      if (CHECKED) noteFailure(errors, instance);
    }
  }
  // It leaves the ring last: should a disposer end the parent, that finishes this scope first.
  scope._previous._next = scope._next;
  scope._next._previous = scope._previous;
  scope._next = scope._previous = scope;
};
