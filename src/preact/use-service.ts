import { useContext } from 'preact/hooks';
import { fail } from '../core/build.js';
import { openOverlay } from '../core/extend/scopes.js';
import { isShared } from '../core/extend/wrappers.js';
import type { Dependency, Scope } from '../core/types.js';
import { inComponent } from '../dev/components.js';
import { type HookState, ScopeContext, useHookState } from './hook-state.js';
import { ownScope } from './release.js';

/** The scope in which a hook resolves: an overlay of its own, unless nothing would be built for it. */
const scopeFor = (held: HookState): Scope => {
  const parent = held._parent ?? fail('NO_SCOPE');
  if (!USES.transients) return parent;
  if (!held._scope && !isShared(parent, held._purpose as Dependency))
    held._scope = ownScope(held._owner, openOverlay(parent));
  return held._scope ?? parent;
};

/**
 * Resolves a dependency in the enclosing scope, with the same result at each render. Transients
 * built for it are disposed when the component unmounts.
 * @example const dispatcher = useService(Dispatcher);
 */
export const useService = <T>(dependency: Dependency<T>): T => {
  const held = useHookState(dependency);
  if (!held._built) {
    held._instance = CHECKED
      ? inComponent(held._owner, () => scopeFor(held).get(dependency))
      : scopeFor(held).get(dependency);
    held._built = true;
  }
  return held._instance as T;
};

/**
 * The enclosing scope.
 * @example const scope = useScope();
 */
export const useScope = (): Scope => {
  if (!CHECKED) return useContext(ScopeContext) ?? fail('NO_SCOPE');
  const held = useHookState(0);
  return held._parent ?? inComponent(held._owner, () => fail('NO_SCOPE'));
};
