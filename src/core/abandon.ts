import { drain } from './disposal.js';
import type { Scope } from './types.js';

/** Disposes a scope when the caller is about to get another error, so these can only be logged. */
export const abandon = (scope: Scope): void => {
  const errors: unknown[] = [];
  drain(scope, errors);
  for (const error of errors) console.error(error);
};
