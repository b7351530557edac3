import * as React from 'react';
import type { Box, Getter } from '../components/live.js';
import type { Live } from '../components/source.js';
import type { Dependency } from '../core/types.js';
import { checkLive } from '../dev/components.js';
import { useCommit, useRenderAgain } from './effects.js';
import { ScopeContext } from './hook-state.js';
import { useService } from './use-service.js';

/**
 * The current value of a `Live`. The component renders again when that changes.
 * @example const { name } = useLive(User);
 */
export const useLive = <T>(dependency: Dependency<Live<T>>): T => {
  const live = useService(dependency);
  if (CHECKED) checkLive(live, dependency);
  const get = (): T => live.get();
  const subscribe = React.useCallback((listener: () => void) => live.subscribe(listener), [live]);
  const committed = React.useSyncExternalStore(subscribe, get, get);
  // React subscribes only after the paint, which is too late for a component that mounts with the change.
  const renderAgain = useRenderAgain();
  useCommit(() => Object.is(committed, get()) || renderAgain());
  // Below the `ServiceScope` that lists it, the value of this very render is known. Any context stands in for none.
  const box = React.useContext(((live.get as Getter)._context ?? ScopeContext) as React.Context<Box | undefined>);
  return box?._source?._get === live.get ? (box._value as T) : committed;
};
