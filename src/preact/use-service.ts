import { fail } from '../core/build.js';
import type { Dependency } from '../core/types.js';
import { openOverlay } from '../seams/overlay.js';
import { type Held, useHeld } from './held.js';

/** One hook call's overlay, which owns the transients built for it, and its result. */
export interface HeldService<T> extends Held {
  _instance?: [T];
}

/**
 * Resolves a dependency in the enclosing scope, with the same result at each render. Transients
 * built for it are disposed when the component unmounts.
 * @example const dispatcher = useService(Dispatcher);
 */
export const useService = <T>(dependency: Dependency<T>): T => {
  const held: HeldService<T> = useHeld(dependency, (scope) => openOverlay(scope ?? fail('NO_SCOPE')));
  return (held._instance ??= [held._scope.get(dependency)])[0];
};
