// The component of one visit to a `scopedRoute`. It owns the visit's scope, and provides it to the page.

import { type ComponentChildren, h, options, type VNode } from 'preact';
import { find } from '../../../core/bindings.js';
import { hasMounts } from '../../../core/extend/flags.js';
import { ScopeNode } from '../../../core/scope.js';
import type { Registrations, Scope } from '../../../core/types.js';
import { useMount } from '../../../preact/effects.js';
import { ScopeContext, useHookState } from '../../../preact/hook-state.js';
import type { Options } from '../../../preact/internals.js';
import type { Owner } from '../../../preact/model.js';
import { ownScope } from '../../../preact/release.js';
import { type RouteMatch, RouteState } from '../../state.js';
import { scopeOfVisit, searchOf, servesSearch, updateVisit } from '../../visit.js';
import { type Waits, watchSuspensions } from './waits.js';

/** What a router that keeps the previous page on screen adds to its match. */
export interface PreactMatch extends RouteMatch {
  /** Set if the router has moved on, and keeps this route only until the next one has loaded. */
  _isLeft?: boolean;
  /** Gives what the route renders for its visit. */
  _place?: (visit: VNode) => ComponentChildren;
  /** Called after a commit in which nothing in the visit's page is loading. */
  _onShown?: () => void;
}

export interface VisitState extends RouteState, Waits {
  _name?: string;
  /** Set if the page suspended before it was on screen, so that its `onMount` entries wait for one more render. */
  _isMountDeferred?: true;
}

interface VisitProps {
  _name: string;
  _match: PreactMatch;
  _registrations: Registrations;
  children?: ComponentChildren;
}

export interface VisitInstance extends Owner {
  _state: VisitState;
  /** The key of its page. */
  _key?: object;
}

/** Suspends until the services that the route awaits have loaded. */
const Page = ({ _scope: scope, children }: { _scope: Scope; children?: ComponentChildren }) => {
  const waiting = scope._await?.();
  if (waiting) throw waiting;
  return children;
};

/**
 * Runs the route's `onMount` entries. It renders after the page, so it knows whether that has suspended. The previous page
 * then stays on screen, and its clean-ups must run first, so the entries wait until this page is shown.
 */
const Mounts = ({ _state: state, _scope: scope }: { _state: VisitState; _scope: Scope }): undefined => {
  if (state._waits) state._isMountDeferred = true;
  if (state._isShown || !state._isMountDeferred) useMount(scope);
};

/**
 * The scope in which a server has already awaited a visit's services. The streaming renderer makes all inside a
 * boundary anew at a retry, but under the context of the component that suspended, so that scope is then above.
 */
const awaitedAbove = (parent: Scope | undefined, name: string): Scope | undefined => {
  if (!(options as Options).__s || !parent) return;
  for (let binding = find(parent, RouteState); binding; binding = binding._previous) {
    const scope: Scope = binding._scope;
    if ((binding._instance as VisitState)._name === name && scope._await) return scope;
  }
};

/** A page that waits for nothing follows the query at once, since it may have changed the query itself as it mounted. */
const serves = (opened: VisitState, now: VisitState): unknown =>
  now._isLeft || !opened._waits || servesSearch(opened, now.search);

export function Visit(this: VisitInstance, props: VisitProps): VNode {
  const { _name: name, _match: match } = props;
  const hook = useHookState<VisitState>({ ...match, search: searchOf(match), _name: name, _waits: 0 }, serves);
  const state = hook._purpose as VisitState;
  // A page that was never shown starts afresh with a new scope, so that no boundary goes on waiting for its old load.
  if (this._state && this._state !== state && !this._state._isShown) this._key = state;
  this._state = state;
  // A page that is still on screen may navigate, or its buttons would be dead.
  state._isLeft = match._isLeft && !state._isShown;
  // A new query is passed on before the page renders, so that a service built in that render has it too.
  if (!match._isLeft) updateVisit(state, match);
  state._onUpdate?.();

  let scope: Scope | undefined = hook._scope;
  if (USES.server) scope = awaitedAbove(hook._parent, name) ?? scope;
  if (!scope) {
    const { provide, tag } = scopeOfVisit(props._registrations, state);
    scope = ownScope(this, new ScopeNode(provide, tag, hook._parent));
    hook._scope = scope;
  }

  watchSuspensions(this, state, scope);
  this.__h?.push(() => {
    // By the next microtask, a component whose wait has ended has rendered, and may have suspended again.
    Promise.resolve().then(() => {
      if (state._waits || state._isLeft || scope.disposed) return;
      if (hasMounts && state._isMountDeferred && !state._isShown) this.forceUpdate();
      state._isShown = true;
      match._onShown?.();
    });
    state._onCommit?.();
  });
  return h(
    ScopeContext.Provider,
    { value: scope },
    h(Page, { key: this._key, _scope: scope }, props.children),
    hasMounts && scope._mount && h(Mounts, { _state: state, _scope: scope }),
  ) as VNode;
}
