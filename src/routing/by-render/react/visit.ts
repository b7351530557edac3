// The component for one visit to a `scopedRoute`. It owns the visit's scope, and provides it once the awaited services
// have loaded.

import * as React from 'react';
import { ScopeNode } from '../../../core/scope.js';
import type { Registrations, Scope } from '../../../core/types.js';
import { useCommit, useRenderAgain } from '../../../react/effects.js';
import { ownScope, scopeOf, useClientCheck, useHookState } from '../../../react/hook-state.js';
import type { HookState, Ownership } from '../../../react/model.js';
import { ServiceProvider } from '../../../react/providers.js';
import { isOnClient } from '../../../react/release.js';
import { interruptionKey, isNew, useOwnershipCheck } from '../../../react/suspense/attempts.js';
import { MountEmptyFirst } from '../../../react/suspense/mount-empty-first.js';
import { type RouteMatch, RouteState } from '../../state.js';
import { commitSearch, flushNavigate, scopeOfVisit, searchOf, servesSearch, updateVisit } from '../../visit.js';
import { FirstError } from './first-error.js';
import { resumeVisit } from './saved-visits.js';

interface VisitProps {
  _name: string;
  _match: RouteMatch;
  _registrations: Registrations;
  children?: React.ReactNode;
}

/**
 * Opens the scope of a visit. In a browser, calls of `Navigate` are queued until the route's effects have run, because
 * React Router ignores earlier ones. A queued call makes React retry at once, so that it does not wait for a load.
 */
const open = (state: HookState, match: RouteMatch, registrations: Registrations): Scope => {
  const route: RouteState = { ...match, search: searchOf(match) };
  const interruption = new Promise<void>((interrupt) => {
    route._onQueue = () => {
      route._scope?._table.delete(interruptionKey);
      interrupt();
    };
  });
  if (isOnClient(state)) route._queue = [];
  const { provide, tag } = scopeOfVisit(registrations, route);
  const scope = new ScopeNode(provide, tag, state._parent && scopeOf(state._parent));
  if (route._queue?.length === 0) scope._table.set(interruptionKey, interruption);
  return scope;
};

/** A visit's state is made for one query string. It is reused for another only after the page has been on screen. */
const canReuse = (_: unknown, search: string | undefined, state: HookState): unknown =>
  state._route && servesSearch(state._route, search);

/** Suspends until the services that the route awaits have loaded. */
const Page = ({ _scope: scope, children }: { _scope: Scope; children?: React.ReactNode }): React.ReactNode => {
  const route = scope.get(RouteState);
  React.useInsertionEffect(() => {
    route._isShown = true;
  });
  const waiting = scope._await?.();
  if (waiting) throw Promise.race([waiting, scope._table.get(interruptionKey) ?? waiting]);
  return React.createElement(ServiceProvider, { scope }, children);
};

/**
 * Runs the queued calls of `Navigate` once the route's effects have run. Calls are queued again while a `Suspense`
 * hides the visit, because the user may have navigated to a route that is still loading. If they have not, React
 * renders the visit again, and that render runs the calls.
 */
const useQueuedNavigate = (route: RouteState & { _isHidden?: boolean }): void => {
  const renderAgain = useRenderAgain();
  const flush = (): void => {
    flushNavigate(route);
    if (route._isHidden) route._queue = [];
  };
  if (route._isHidden) Promise.resolve().then(flush);
  // Use a ref callback to follow visibility: React sets the ref when it shows a component, and clears it when it hides
  // one.
  const noteVisibility = React.useCallback(
    (handle: boolean | null) => {
      const wasHidden = route._isHidden;
      route._isHidden = !handle;
      route._onQueue = handle ? undefined : renderAgain;
      if (!handle) route._queue ??= [];
      else if (wasHidden) flush();
    },
    [route],
  );
  React.useImperativeHandle(noteVisibility, () => true, []);
  React.useEffect(() => {
    route._scope?._table.delete(interruptionKey);
    flush();
  }, [route]);
};

export const Visit = ({ _name: name, _match: match, _registrations: list, children }: VisitProps): React.ReactNode => {
  const search = searchOf(match);
  const state = useHookState(search, canReuse);
  if (USES.server && !state._parent) useClientCheck(state);
  useOwnershipCheck(state);
  const openScope = (): Scope => open(state, match, list);
  let wasDiscarded: boolean | undefined;
  if (!isOnClient(state)) {
    // During SSR, React keeps this component between attempts, so the scope does not need to be saved.
    if (!state._ownership) ownScope(state, openScope());
  } else if (isNew(state)) {
    wasDiscarded = resumeVisit(state, `${name}${match.key}?${search}`, openScope);
  }
  const scope = (state._ownership as Ownership)._scope;
  const route = scope.get(RouteState);
  state._route = route;

  // Take `navigate` from each committed render, because the one from a discarded render may no longer work.
  React.useInsertionEffect(() => updateVisit(route, match));
  useCommit(() => commitSearch(route, route.search));
  useQueuedNavigate(route);

  const page = React.createElement(Page, { _scope: scope }, children);
  return React.createElement(
    MountEmptyFirst,
    { _firstStep: wasDiscarded || route._queue?.length ? 'wanted' : undefined },
    React.createElement(FirstError, { _isShown: () => route._isShown }, page),
  );
};
