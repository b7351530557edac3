import * as React from 'react';
import { openOverlay } from '../core/extend/scopes.js';
import { isShared, sameDependency } from '../core/extend/wrappers.js';
import type { Dependency, Scope } from '../core/types.js';
import { inCaller } from '../dev/components.js';
import { checkKeyChange } from '../dev/keys.js';
import { ownScope, ScopeContext, scopeOf, useHookState } from './hook-state.js';
import type { HookState } from './model.js';

const resolve = (state: HookState): unknown => {
  if (!state._built) {
    const scope = scopeOf(state._parent);
    const dependency = state._purpose as Dependency;
    let resolver = scope;
    if (USES.transients && !isShared(scope, dependency))
      resolver = state._ownership?._scope ?? ownScope(state, openOverlay(scope));
    state._instance = resolver.get(dependency);
    state._built = true;
  }
  return state._instance;
};

const useResolved = (dependency: Dependency): unknown => {
  const parent = React.useContext(ScopeContext);
  // Effects would make each call several times as slow, and a shared service needs none. The first render
  // decides, so that the order of hooks never changes.
  const ref = React.useRef<HookState | false>(undefined);
  ref.current ??= (!USES.transients || !!isShared(scopeOf(parent), dependency)) && {
    _parent: parent,
    _purpose: dependency,
  };
  const old = ref.current as HookState;
  if (USES.transients && !old) return resolve(useHookState(dependency, sameDependency));
  if (CHECKED) checkKeyChange(old._purpose, dependency);
  if (old._parent !== parent || !sameDependency(old._purpose, dependency))
    ref.current = { _parent: parent, _purpose: dependency, _earlier: old._ownership ? old : old._earlier };
  return resolve(ref.current as HookState);
};

/**
 * Resolves a dependency in the enclosing scope, with the same result at each render. Transients
 * built for it are disposed when the component unmounts.
 * @example const dispatcher = useService(Dispatcher);
 */
export const useService = <T>(dependency: Dependency<T>): T =>
  (CHECKED ? inCaller(() => useResolved(dependency)) : useResolved(dependency)) as T;

/**
 * The enclosing scope.
 * @example const scope = useScope();
 */
export const useScope = (): Scope => {
  const state = React.useContext(ScopeContext);
  return CHECKED ? inCaller(() => scopeOf(state)) : scopeOf(state);
};
