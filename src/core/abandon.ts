import { drain } from './disposal.js';
import type { Scope } from './types.js';

const log = (errors: unknown[]): void => {
  for (const error of errors) console.error(error);
};

/** Disposes a scope when the caller is about to get another error, so the errors of its disposers can only be logged. */
export const abandon = (scope: Scope): void => {
  const errors: unknown[] = [];
  // A disposal that is already under way keeps its own receiver of errors.
  if (!(scope.disposed && scope._pauses)) scope._onResume = log;
  drain(scope, errors);
  log(errors);
};
