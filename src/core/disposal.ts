// Disposes scopes. A disposer that returns a promise pauses the disposal of its scope and of every scope above it.

import { copyFailures, explainedFailures, noteFailure } from '../dev/disposal.js';
import { logErrors } from './errors.js';
import { disposerOf, free } from './ownership.js';
import type { Scope } from './types.js';

/** Throws the errors of disposers as one, if there are any. */
export const throwFailures = (errors: unknown[]): void => {
  if (errors.length) throw CHECKED ? explainedFailures(errors) : new AggregateError(errors);
};

/**
 * Pauses the disposal of a scope and its ancestors until a disposer's promise settles, and then resumes them, innermost
 * first. An error goes to the nearest scope that some code is waiting for. If there is none, it becomes an unhandled
 * rejection.
 */
const pauseFor = async (scope: Scope, result: unknown, instance: unknown): Promise<void> => {
  let errors: unknown[] = [];
  for (let each: Scope | undefined = scope; each; each = each.parent) each._pauses++;
  try {
    await result;
  } catch (error) {
    errors.push(error);
    if (CHECKED) noteFailure(errors, instance);
  }
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    each._pauses--;
    if (each.disposed) drain(each, errors);
    if (each._onResume) {
      each._onResume(errors);
      errors = [];
    }
  }
  throwFailures(errors);
};

/** Disposes a scope until it is done or paused: its children, newest first, then its own instances, last built first. */
export const drain = (scope: Scope, errors: unknown[]): void => {
  (scope as { disposed: boolean }).disposed = true;
  // A scope's newest child is always next to it in the ring, and leaves the ring as it is disposed.
  while (scope._next.parent === scope) drain(scope._next, errors);
  // The table is emptied after the children, whose disposers may still use a sibling that looks things up in it.
  scope._table = new Map();
  while (scope._owned.length && !scope._pauses) {
    const instance = scope._owned.pop();
    try {
      // Freed first, since a pool's disposer may hand the object to its next owner at once.
      free(instance);
      const result = ((scope._disposerOf ?? disposerOf)(instance) as () => Partial<PromiseLike<unknown>>).call(
        instance,
      );
      if (result?.then) pauseFor(scope, result, instance);
    } catch (error) {
      errors.push(error);
      if (CHECKED) noteFailure(errors, instance);
    }
  }
  // The scope leaves the ring last. If a disposer disposes the parent, the parent then finishes this scope first.
  scope._previous._next = scope._next;
  scope._next._previous = scope._previous;
  scope._previous = scope;
  scope._next = scope;
};

/** Disposes a scope, and resolves when the last async disposer has settled. It rejects with the errors of all disposers. */
export const disposeAndWait = async (scope: Scope): Promise<void> => {
  const errors: unknown[] = [];
  if (!scope.disposed) drain(scope, errors);
  // A scope is never paused while one of its disposers is being called, so a disposer that calls this does not wait for itself.
  if (scope._pauses) {
    const earlierWaiter = scope._onResume;
    await new Promise<void>((resolve) => {
      scope._onResume = (late) => {
        earlierWaiter?.(late);
        errors.push(...late);
        if (CHECKED) copyFailures(late, errors);
        if (!scope._pauses) resolve();
      };
    });
  }
  throwFailures(errors);
};

/** Disposes a scope and logs the errors of its disposers. Use it when the caller is about to get another error. */
export const abandon = (scope: Scope): void => {
  const errors: unknown[] = [];
  // If the scope's disposal is already paused, its later errors still go to the code that began that disposal.
  if (!(scope.disposed && scope._pauses)) scope._onResume = logErrors;
  drain(scope, errors);
  logErrors(errors);
};
