// What one call of a hook keeps. React may drop any render without a word, so making a cell builds nothing,
// and only the effects say whether it has been committed and when it has gone.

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

/** Has a scope disposed when a cell's component goes, or when the cell is collected without a commit. */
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

/** A provider's scope. It opens when first needed, so a render that is dropped unused leaves nothing behind. */
export const scopeOf = (state: HookState | undefined): Scope => {
  if (!state) return fail('NO_SCOPE');
  state._scope ??= ownScope(
    state,
    new ScopeNode(state._props?._list, state._props?._tag, state._parent && scopeOf(state._parent)),
  );
  return state._scope;
};

/**
 * Neither kind of effect tells an unmount by itself. StrictMode and `<Activity>` clean up passive effects in a tree
 * that stays, and before `<Activity>` came, a tree that was removed while hidden had no insertion cleanups.
 */
const useLifetime = (state: HookState, states: HookState[], purpose: unknown): void => {
  React.useInsertionEffect(() => {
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
    // Running at each render would slow a long list, so it does that only for a list that has callbacks.
  }, [state, USES.changingLists && state._props?._hasCallbacks && purpose]);
  React.useEffect(() => {
    state._isMounted = true;
    // A scope that nothing has asked may still have eager services.
    if (state._props) scopeOf(state);
    // If this throws, React runs no clean-up. So the cell becomes active only afterwards.
    const stop = hasMounts && state._scope?._mount?.();
    state._isActive = true;
    return () => {
      state._isActive = false;
      state._isMounted &&= 'Activity' in React;
      scheduleRelease(state);
      stop?.();
    };
  }, [state]);
};

/** The calling hook's cell. It is new when the enclosing scope changes, or its purpose no longer serves. */
export const useHookState = <P>(purpose: P, canReuse: (old: P, now: P, state: HookState) => unknown): HookState => {
  if (CHECKED) checkReact(React);
  const parent = React.useContext(ScopeContext);
  // The committed cell and the latest. Both are kept, since React may drop a transition or come back to it.
  const ref = React.useRef<HookState[]>(undefined);
  ref.current ??= Array(2);
  const states = ref.current;
  let state = states.find(
    (each) => each && !each._isSuperseded && each._parent === parent && canReuse(each._purpose as P, purpose, each),
  );
  if (!state) {
    if (CHECKED) checkKeyChange(states[1]?._purpose, purpose);
    state = { _parent: parent, _purpose: purpose };
    states[1] = state;
  }
  useLifetime(state, states, purpose);
  return state;
};

/** Notes on an outermost cell whether a client renders it. A server starts no transitions, and gives all one stub. */
export const useClientCheck = (state: HookState): void => {
  const [, first] = React.useTransition();
  const [, second] = React.useTransition();
  state._isClient = first !== second;
};
