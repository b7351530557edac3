import { disposerOf } from './ownership.js';
import type { Scope } from './types.js';

/** Disposes a scope's children, newest first, then its own instances, last built first. */
export const dispose = (scope: Scope, errors: unknown[]): void => {
  (scope as { disposed: boolean }).disposed = true;
  scope._table = new Map();
  while (scope._next.parent === scope) dispose(scope._next, errors);
  for (let instance: unknown; (instance = scope._owned.pop()); ) {
    try {
      (disposerOf(instance) as () => unknown).call(instance);
    } catch (error) {
      errors.push(error);
    }
  }
  // It leaves the ring last: should a disposer end the parent, that finishes this scope first.
  scope._previous._next = scope._next;
  scope._next._previous = scope._previous;
  scope._next = scope._previous = scope;
};

/** Disposes a scope when the caller is about to get another error, so these can only be logged. */
export const abandon = (scope: Scope): void => {
  const errors: unknown[] = [];
  dispose(scope, errors);
  for (const error of errors) console.error(error);
};
