import { useContext } from 'preact/hooks';
import { fail } from '../core/build.js';
import { openOverlay } from '../core/extend/scopes.js';
import { isShared } from '../core/extend/wrappers.js';
import type { Dependency, Scope } from '../core/types.js';
import { inComponent } from '../dev/components.js';
import { ScopeContext, useHookState } from './hook-state.js';
import type { HookState } from './model.js';
import { ownScope } from './release.js';

/**
 * The scope in which a hook resolves. A shared service comes from the scope around the component. Anything else gets an
 * overlay, which is disposed when the component unmounts.
 */
const scopeFor = (state: HookState): Scope => {
  const parent = state._parent ?? fail('NO_SCOPE');
  if (!USES.transients) return parent;
  if (!state._scope && !isShared(parent, state._purpose as Dependency))
    state._scope = ownScope(state._owner, openOverlay(parent));
  return state._scope ?? parent;
};

/**
 * Returns a service from the nearest scope around the component. Every render gets the same instance. Transients that
 * are created for this call are disposed when the component unmounts.
 * @example const dispatcher = useService(Dispatcher);
 */
export const useService = <T>(dependency: Dependency<T>): T => {
  const state = useHookState(dependency);
  if (!state._built) {
    state._instance = CHECKED
      ? inComponent(state._owner, () => scopeFor(state).get(dependency))
      : scopeFor(state).get(dependency);
    state._built = true;
  }
  return state._instance as T;
};

/**
 * Returns the nearest scope around the component.
 * @example const scope = useScope();
 */
export const useScope = (): Scope => {
  if (!CHECKED) return useContext(ScopeContext) ?? fail('NO_SCOPE');
  const state = useHookState(0);
  return state._parent ?? inComponent(state._owner, () => fail('NO_SCOPE'));
};
