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
import { review } from './release.js';

/** A scope that a render has opened. The retry of a dropped render may take it over. */
export interface Lease {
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
  _lease?: Lease | undefined;
  _instance?: unknown;
  /** Set once the hook has its instance, which may be `undefined`. */
  _built?: true | undefined;
  /** Whether its component is in the tree, if only hidden. It is `undefined` until the first commit. */
  _isMounted?: boolean | undefined;
  /** Whether its passive effects are running. */
  _isActive?: boolean | undefined;
  /** Called when it is first committed, before any layout effect. */
  _onCommit?: (() => void) | undefined;
  /** Set on a cell with no provider above it, if it is not being rendered by a server. */
  _isClient?: boolean;
  /** Set if another cell has been committed with its lease, so that it has to be replaced. */
  _isVoid?: true;
}

export const ScopeContext: React.Context<HookState | undefined> = /* @__PURE__ */ React.createContext<
  HookState | undefined
>(undefined);

/** Has a scope disposed when a cell's component goes, or when the cell is collected without a commit. */
export const ownScope = (cell: HookState, scope: Scope): Scope => {
  cell._lease = { _scope: scope, _owner: cell._isMounted ? cell : undefined };
  review(cell);
  return scope;
};

/** A provider's scope. It opens when first needed, so a render that is dropped unused leaves nothing behind. */
export const scopeOf = (cell: HookState | undefined): Scope => {
  if (!cell) return fail('NO_SCOPE');
  cell._scope ??= ownScope(
    cell,
    new ScopeNode(cell._props?._list, cell._props?._tag, cell._parent && scopeOf(cell._parent)),
  );
  return cell._scope;
};

/**
 * Neither kind of effect tells an unmount by itself. StrictMode and `<Activity>` clean up passive effects in a tree
 * that stays, and before `<Activity>` came, a tree that was removed while hidden had no insertion cleanups.
 */
const useLifetime = (cell: HookState, cells: HookState[], purpose: unknown): void => {
  React.useInsertionEffect(() => {
    cells[0] = cell;
    cell._isMounted = true;
    if (cell._lease) cell._lease._owner ??= cell;
    cell._onCommit?.();
    cell._onCommit = undefined;
    if (USES.changingLists && cell._props) cell._props._latest = purpose as Registrations;
    return () => {
      cell._isMounted = false;
      review(cell);
    };
    // Running at each render would slow a long list, so it does that only for a list that has callbacks.
  }, [cell, USES.changingLists && cell._props?._hasCallbacks && purpose]);
  React.useEffect(() => {
    cell._isMounted = true;
    // A scope that nothing has asked may still have eager services.
    if (cell._props) scopeOf(cell);
    // If this throws, React runs no clean-up. So the cell becomes active only afterwards.
    const stop = hasMounts && cell._scope?._mount?.();
    cell._isActive = true;
    return () => {
      cell._isActive = false;
      cell._isMounted &&= 'Activity' in React;
      review(cell);
      stop?.();
    };
  }, [cell]);
};

/** The calling hook's cell. It is new when the enclosing scope changes, or its purpose no longer serves. */
export const useHookState = <P>(purpose: P, serves: (old: P, now: P, cell: HookState) => unknown): HookState => {
  if (CHECKED) checkReact(React);
  const parent = React.useContext(ScopeContext);
  // The committed cell and the latest. Both are kept, since React may drop a transition or come back to it.
  const ref = React.useRef<HookState[]>(undefined);
  ref.current ??= Array(2);
  const cells = ref.current;
  let cell = cells.find(
    (each) => each && !each._isVoid && each._parent === parent && serves(each._purpose as P, purpose, each),
  );
  if (!cell) {
    if (CHECKED) checkKeyChange(cells[1]?._purpose, purpose);
    cell = { _parent: parent, _purpose: purpose };
    cells[1] = cell;
  }
  useLifetime(cell, cells, purpose);
  return cell;
};

/** Notes on an outermost cell whether a client renders it. A server starts no transitions, and gives all one stub. */
export const useClientCheck = (cell: HookState): void => {
  const [, first] = React.useTransition();
  const [, second] = React.useTransition();
  cell._isClient = first !== second;
};
