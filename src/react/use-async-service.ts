import * as React from 'react';
import { sameDependency } from '../core/extend/wrappers.js';
import type { Dependency } from '../core/types.js';
import { inCaller } from '../dev/components.js';
import { useHookState } from './hook-state.js';
import { useIsFromServer, useOwnershipCheck } from './suspense/attempts.js';
import { resolveOrSuspend } from './suspense/loads.js';

/**
 * Like `useService`, but suspends until the service and its async dependencies have loaded. If loading fails, the error
 * goes to the nearest error boundary, and the next mount loads again.
 * @example const charts = useAsyncService(Charts);
 */
export const useAsyncService = <T>(dependency: Dependency<T>): T => {
  const state = useHookState(dependency, sameDependency);
  const id = React.useId();
  const isFromServer = useIsFromServer();
  useOwnershipCheck(state);
  if (!state._built) {
    state._instance = CHECKED
      ? inCaller(() => resolveOrSuspend(state, id, isFromServer))
      : resolveOrSuspend(state, id, isFromServer);
    state._built = true;
  }
  return state._instance as T;
};
