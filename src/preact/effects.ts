import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Scope } from '../core/types.js';

/** Runs a scope's `onMount` entries while the calling component is mounted with that scope. */
export const useMount = (scope: Scope): void => {
  // If a render throws with no boundary above it, Preact still runs its passive effects before the next render. It does not
  // run the layout effects, so one of those tells whether the render was committed.
  let isCommitted = false;
  useLayoutEffect(() => {
    isCommitted = true;
  }, [scope]);
  useEffect(() => (isCommitted ? scope._mount?.() : undefined), [scope]);
};
