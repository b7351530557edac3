import { useLayoutEffect, useReducer } from 'preact/hooks';
import type { Live } from '../components/source.js';
import type { Dependency } from '../core/types.js';
import { checkLive } from '../dev/components.js';
import { useService } from './use-service.js';

/**
 * Returns the current value of a `Live`, and renders the component again when that value changes.
 * @example const { name } = useLive(User);
 */
export const useLive = <T>(dependency: Dependency<Live<T>>): T => {
  const live = useService(dependency);
  if (CHECKED) checkLive(live, dependency);
  const shown = live.get();
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => {
    const catchUp = (): void => {
      if (!Object.is(shown, live.get())) renderAgain(undefined);
    };
    catchUp();
    return live.subscribe(catchUp);
  }, [live, shown]);
  return shown;
};
