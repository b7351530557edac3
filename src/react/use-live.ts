import * as React from 'react';
import type { Box, Getter } from '../components/live.js';
import type { Live } from '../components/source.js';
import type { Dependency } from '../core/types.js';
import { checkLive } from '../dev/components.js';
import { useCommit, useRenderAgain } from './effects.js';
import { ScopeContext } from './hook-state.js';
import { useService } from './use-service.js';

/**
 * Returns the current value of a `Live`, and renders the component again when that value changes.
 * @example const { name } = useLive(User);
 */
export const useLive = <T>(dependency: Dependency<Live<T>>): T => {
  const live = useService(dependency);
  if (CHECKED) checkLive(live, dependency);
  const get = (): T => live.get();
  const subscribe = React.useCallback((listener: () => void) => live.subscribe(listener), [live]);
  const committed = React.useSyncExternalStore(subscribe, get, get);
  // Check for a change at commit too. React subscribes only after the paint, which is too late if the value changes in
  // the commit that mounts this component.
  const renderAgain = useRenderAgain();
  useCommit(() => {
    if (!Object.is(committed, get())) renderAgain();
  });
  // Inside the `ServiceScope` that lists the value, a context has the value for the current render. `useContext` must
  // be called in every render, so `ScopeContext` is read as a dummy when there is no such context.
  const box = React.useContext(((live.get as Getter)._context ?? ScopeContext) as React.Context<Box | undefined>);
  return box?._source?._get === live.get ? (box._value as T) : committed;
};
