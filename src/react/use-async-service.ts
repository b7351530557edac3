import * as React from 'react';
import { sameDependency } from '../core/extend/wrappers.js';
import type { Dependency } from '../core/types.js';
import { inCaller } from '../dev/components.js';
import { useHookState } from './hook-state.js';
import { take } from './suspense/loads.js';
import { useIsFromServer, useOwnLease } from './suspense/tries.js';

/**
 * Like `useService`, but suspends until the async services that the dependency needs have loaded.
 * A failure goes to the error boundary, and the next mount tries again.
 * @example const charts = useAsyncService(Charts);
 */
export const useAsyncService = <T>(dependency: Dependency<T>): T => {
  const cell = useHookState(dependency, sameDependency);
  const id = React.useId();
  const isFromServer = useIsFromServer();
  useOwnLease(cell);
  if (!cell._built) {
    cell._instance = CHECKED ? inCaller(() => take(cell, id, isFromServer)) : take(cell, id, isFromServer);
    cell._built = true;
  }
  return cell._instance as T;
};
