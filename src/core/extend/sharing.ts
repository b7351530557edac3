import type { Dependency, Scope } from '../types.js';
import { hasWrappers } from './flags.js';
import { isWrapper } from './wrapper.js';

/** Whether a request, and each call that it puts off, comes down to shared services, so that the asker owns nothing. */
export const isShared = (scope: Scope, dependency: Dependency): unknown => {
  try {
    if (hasWrappers && isWrapper(dependency)) return dependency._isShared?.(scope, isShared);
    const binding = scope._hooks._find(scope, dependency, scope);
    return binding?._registration._lifetime?.(scope, binding);
  } catch {
    // A fault is for the real request to report.
  }
};
