import { options } from 'preact';
import type { Scope } from '../../../core/types.js';
import type { Instance, Options } from '../../../preact/internals.js';

export interface Waits {
  /** How many promises the components inside have thrown that have not settled. */
  _waits: number;
}

/**
 * Counts the suspensions inside a component, and passes each on to the boundary above. preact-iso's boundaries do not
 * render a nested component again, so this renders `component` when a wait has ended, unless `scope` is disposed.
 */
export const watchSuspensions = (component: Instance, count: Waits, scope: Scope): void => {
  let above = component.__v.__;
  while (above && !above.__c?.__c) above = above.__;
  const boundary = above?.__c;
  // A server retries by itself, and streams a part of the page for each boundary.
  if (!boundary || (options as Options).__s) return;
  component.__c = (promise, suspended) => {
    boundary.__c?.(promise, suspended);
    // Compat's `Suspense` renders all inside it again by itself.
    const isRetried = suspended.__c?.__R;
    const end = (): void => {
      count._waits--;
      if (!isRetried && !scope.disposed) component.forceUpdate();
    };
    count._waits++;
    promise.then(end, end);
  };
};
