import * as React from 'react';
import { openOverlay } from '../core/extend/scopes.js';
import { isShared, sameDependency } from '../core/extend/wrappers.js';
import type { Dependency, Scope } from '../core/types.js';
import { inCaller } from '../dev/components.js';
import { checkKeyChange } from '../dev/keys.js';
import { ownScope, ScopeContext, scopeOf, useHookState } from './hook-state.js';
import type { HookState } from './model.js';

/** Resolves a state's dependency once. Transients are built in an overlay, which is disposed with the state. */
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
  // A shared service needs no cleanup, so it gets a state without effects, which would make each call several times as
  // slow. Otherwise the ref holds `false`. The first render decides, because the order of hooks must never change.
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
 * Returns a service from the nearest scope around the component. Every render gets the same instance. Transients that
 * are created for this call are disposed when the component unmounts.
 * @example const dispatcher = useService(Dispatcher);
 */
export const useService = <T>(dependency: Dependency<T>): T =>
  (CHECKED ? inCaller(() => useResolved(dependency)) : useResolved(dependency)) as T;

/**
 * Returns the nearest scope around the component.
 * @example const scope = useScope();
 */
export const useScope = (): Scope => {
  const state = React.useContext(ScopeContext);
  return CHECKED ? inCaller(() => scopeOf(state)) : scopeOf(state);
};
