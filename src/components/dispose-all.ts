import type { Scope } from '../core/types.js';

/** Disposes scopes that components have let go of. Nobody can catch an error, so it is reported as uncaught. */
export const disposeAll = (scopes: readonly Scope[]): void => {
  for (const scope of scopes) {
    try {
      scope.dispose();
    } catch (error) {
      queueMicrotask(() => {
        throw error;
      });
    }
  }
};
