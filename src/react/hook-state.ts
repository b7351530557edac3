// What one call of a hook keeps. React may drop any render without a word, so making a cell builds nothing,
// and only the effects say whether it has been committed and when it has gone.

import * as React from 'react';
import type { LatestList } from '../components/callbacks.js';
import { fail } from '../core/build.js';
import { hasMounts } from '../core/extend/flags.js';
import { ScopeNode } from '../core/scope.js';
import type { Registrations, Scope } from '../core/types.js';
import { checkKeyChange } from '../dev/keys.js';
import { checkReact } from '../dev/versions.js';
import { scheduleRelease } from './release.js';

/** A scope that a render has opened. The retry of a dropped render may take it over. */
export interface Ownership {
  _scope: Scope;
  /** The cell that was committed with it, and whose end disposes it. */
  _owner: HookState | undefined;
}

/** What a `ServiceScope` opens its scope with. A retry that takes over the scope takes this too. */
export interface ScopeProps extends LatestList {
  /** The list to install, with stand-ins for its callbacks. */
  _list?: Registrations;
  _tag: unknown;
}

/** One hook call's state, for one enclosing scope and one purpose. */
export interface HookState {
  /** The cell of the enclosing `ServiceScope` or `ServiceProvider`. */
  _parent: HookState | undefined;
  _purpose: unknown;
  /** The scope that it offers to the components inside, once that is open. */
  _scope?: Scope | undefined;
  /** For a `ServiceScope`, what it opens its scope with. */
  _props?: ScopeProps | undefined;
  _ownership?: Ownership | undefined;
  _instance?: unknown;
  /** Set once the hook has its instance, which may be `undefined`. */
  _built?: true | undefined;
  /** Whether its component is in the tree, if only hidden. It is `undefined` until the first commit. */
  _isMounted?: boolean | undefined;
  /** Whether its passive effects are running. */
  _isActive?: boolean | undefined;
  /** From `onCommit`: the actions that wait for the first commit, by key. */
  _commitActions?: Map<object, () => void> | undefined;
  /** Set on a cell with no provider above it, if it is not being rendered by a server. */
  _isClient?: boolean;
  /** Set if another cell has been committed with its lease, so that it has to be replaced. */
  _isSuperseded?: true;
}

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
