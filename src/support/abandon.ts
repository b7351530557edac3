import { dispose } from '../core/disposal.js';
import type { Scope } from '../core/types.js';

/** Disposes a scope when the caller is about to get another error, so these can only be logged. */
export const abandon = (scope: Scope): void => {
  const errors: unknown[] = [];
  dispose(scope, errors);
  for (const error of errors) console.error(error);
};
