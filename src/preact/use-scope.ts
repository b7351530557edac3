import { useContext } from 'preact/hooks';
import { fail } from '../core/build.js';
import type { Scope } from '../core/types.js';
import { inComponent } from '../dev/components.js';
import { ScopeContext } from './context.js';
import { useHeld } from './hook-state.js';

/**
 * The enclosing scope.
 * @example const scope = useScope();
 */
export const useScope = (): Scope => {
  if (!CHECKED) return useContext(ScopeContext) ?? fail('NO_SCOPE');
  const held = useHeld(0);
  return held._parent ?? inComponent(held._owner, () => fail('NO_SCOPE'));
};
