// Creates hook states and follows their lifetime. React may discard any render without notice, so creating a hook state
// builds nothing. Only effects can tell that a state was committed, and that its component has unmounted.

import * as React from 'react';
import { fail } from '../core/build.js';
import { hasMounts } from '../core/extend/flags.js';
import { ScopeNode } from '../core/scope.js';
import type { Registrations, Scope } from '../core/types.js';
import { checkKeyChange } from '../dev/keys.js';
import { checkReact } from '../dev/versions.js';
import type { HookState } from './model.js';
import { scheduleRelease } from './release.js';

export const ScopeContext: React.Context<HookState | undefined> = /* @__PURE__ */ React.createContext<
  HookState | undefined
>(undefined);

/**
 * Arranges for a scope to be disposed when the state's component unmounts. If the state is never committed, the scope
 * is disposed when the state is garbage collected.
 */
export const ownScope = (state: HookState, scope: Scope): Scope => {
  state._ownership = { _scope: scope, _owner: state._isMounted ? state : undefined };
  scheduleRelease(state);
  return scope;
};

/**
 * Runs an action when a hook state is first committed, before any layout effect. A later action with the same key replaces
 * it, so a component that renders twice still acts once. Pass a key that only your own module has.
 */
export const onCommit = (state: HookState, key: object, action: () => void): void => {
  state._commitActions ??= new Map();
  state._commitActions.set(key, action);
};

/**
 * Returns a provider's scope. The scope is opened at its first use, so a discarded render that never used it leaves
 * nothing to dispose.
 */
export const scopeOf = (state: HookState | undefined): Scope => {
  if (!state) return fail('NO_SCOPE');
  state._scope ??= ownScope(
    state,
    new ScopeNode(state._props?._registrations, state._props?._tag, state._parent && scopeOf(state._parent)),
  );
  return state._scope;
};

/**
 * Returns the state of the calling hook. It makes a new one if the provider around the component has changed, or if
 * `canReuse` rejects the old purpose.
 */
export const useHookState = <P>(purpose: P, canReuse: (old: P, now: P, state: HookState) => unknown): HookState => {
  if (CHECKED) checkReact(React);
  const parent = React.useContext(ScopeContext);
  // The ref holds the committed state and the newest state. Both are needed, since React may discard a transition or
  // resume it later.
  const ref = React.useRef<HookState[]>(undefined);
  ref.current ??= Array(2);
  const states = ref.current;
  let state = states.find(
    (each) => each && !each._isSuperseded && each._parent === parent && canReuse(each._purpose as P, purpose, each),
  ) as HookState;
  if (!state) {
    if (CHECKED) checkKeyChange(states[1]?._purpose, purpose);
    // The fields that most states will get are listed now, because an object that grows later needs a second allocation.
    state = {
      _parent: parent,
      _purpose: purpose,
      _props: undefined,
      _id: undefined,
      _scope: undefined,
      _ownership: undefined,
      _isMounted: undefined,
      _isActive: undefined,
      _commitActions: undefined,
    };
    states[1] = state;
  }

  // The insertion effect runs again for a new list only if that list has callbacks. Running it at every render would slow
  // down a page with many scopes. React wants the same number of dependencies in both cases.
  const deps = [state, undefined];
  // It takes two effects to detect an unmount. StrictMode and `<Activity>` clean up the passive effects of components
  // that stay mounted. And before React 19.2, insertion effects are not cleaned up in a tree that is removed while
  // `Suspense` hides it.
  React.useInsertionEffect(
    () => {
      states[0] = state;
      state._isMounted = true;
      if (state._ownership) state._ownership._owner ??= state;
      state._commitActions?.forEach((action) => void action());
      state._commitActions = undefined;
      if (USES.changingLists && state._props) state._props._latest = purpose as Registrations;
      return () => {
        state._isMounted = false;
        scheduleRelease(state);
      };
    },
    USES.changingLists && state._props?._hasCallbacks ? [state, purpose] : deps,
  );
  React.useEffect(() => {
    state._isMounted = true;
    // Open the scope of a `ServiceScope` even if no component has used it, since it may have eager services.
    if (state._props) scopeOf(state);
    // If `onMount` throws, React never runs this effect's cleanup. So mark the state as active only afterwards.
    const stop = hasMounts && state._scope?._mount?.();
    state._isActive = true;
    return () => {
      state._isActive = false;
      // Without `<Activity>`, the insertion cleanup may never come, so count this as an unmount. If it was only
      // StrictMode, this effect runs again before the scope is released.
      state._isMounted &&= 'Activity' in React;
      scheduleRelease(state);
      stop?.();
    };
  }, deps);
  return state;
};

/**
 * Records on an outermost state whether it is rendered in a browser. During SSR, every `useTransition` returns the same
 * stub function.
 */
export const useClientCheck = (state: HookState): void => {
  const start = React.useTransition()[1];
  state._isClient = start !== React.useTransition()[1];
};
