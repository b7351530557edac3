import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Scope } from '../core/types.js';

/** Runs a scope's `onMount` entries while the calling component is mounted with that scope. */
export const useMount = (scope: Scope): void => {
  // A layout effect tells whether this render was committed. If a render throws with no error boundary around it,
  // Preact skips its layout effects, but still runs its passive effects before the next render.
  let isCommitted = false;
  useLayoutEffect(() => {
    isCommitted = true;
  }, [scope]);
  useEffect(() => (isCommitted ? scope._mount?.() : undefined), [scope]);
};
