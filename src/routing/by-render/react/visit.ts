// The component of one visit to a `scopedRoute`. It owns the visit's scope, and offers it once the page can be shown.

import * as React from 'react';
import { ScopeNode } from '../../../core/scope.js';
import type { Registrations, Scope } from '../../../core/types.js';
import { useCommit, useRenderAgain } from '../../../react/effects.js';
import { type HookState, ownScope, scopeOf, useClientCheck, useHookState } from '../../../react/hook-state.js';
import { ServiceProvider } from '../../../react/providers.js';
import { isOnClient } from '../../../react/release.js';
import { MountEmptyFirst } from '../../../react/suspense/mount-empty-first.js';
import { interruptionKey, isNew, useOwnLease } from '../../../react/suspense/tries.js';
import { type RouteMatch, RouteState } from '../../state.js';
import { commitSearch, flushNavigate, scopeOfVisit, searchOf, servesSearch, updateVisit } from '../../visit.js';
import { FirstError } from './first-error.js';
import { resume } from './kept-visits.js';

interface VisitCell extends HookState {
  _state?: RouteState;
}

interface VisitProps {
  _name: string;
  _match: RouteMatch;
  _registrations: Registrations;
  children?: React.ReactNode;
}

/**
 * Opens the scope of a visit. On a client, `Navigate` waits for the route's effects, before which React Router would
 * ignore it. Such a call has React try again at once.
 */
const open = (cell: HookState, match: RouteMatch, registrations: Registrations): Scope => {
  const state: RouteState = { ...match, search: searchOf(match) };
  const interruption = new Promise<void>((interrupt) => {
    state._onQueue = () => {
      state._scope?._table.delete(interruptionKey);
      interrupt();
    };
  });
  if (isOnClient(cell)) state._queue = [];
  const { provide, tag } = scopeOfVisit(registrations, state);
  const scope = new ScopeNode(provide, tag, cell._parent && scopeOf(cell._parent));
  if (state._queue?.length === 0) scope._table.set(interruptionKey, interruption);
  return scope;
};

/** A cell is opened for one query. It serves others once its page has been on screen. */
const serves = (_: unknown, search: string | undefined, cell: VisitCell): unknown =>
  cell._state && servesSearch(cell._state, search);

/** Suspends until the services that the route awaits have loaded. */
const Page = ({ _scope: scope, children }: { _scope: Scope; children?: React.ReactNode }): React.ReactNode => {
  const state = scope.get(RouteState);
  React.useInsertionEffect(() => void (state._isShown = true));
  const waiting = scope._await?.();
  if (waiting) throw Promise.race([waiting, scope._table.get(interruptionKey) ?? waiting]);
  return React.createElement(ServiceProvider, { scope }, children);
};

/**
 * Lets the calls of `Navigate` through once the route's effects have run. They wait again while a `Suspense` hides the
 * visit, because the router may have moved on to a route that is loading. React renders the visit again only if it has not.
 */
const useQueuedNavigate = (state: RouteState & { _isHidden?: boolean }): void => {
  const renderAgain = useRenderAgain();
  const flush = (): void => {
    flushNavigate(state);
    if (state._isHidden) state._queue = [];
  };
  if (state._isHidden) Promise.resolve().then(flush);
  // React sets a handle when it shows a component, and clears it when it hides one.
  const noteVisibility = React.useCallback(
    (handle: boolean | null) => {
      const wasHidden = state._isHidden;
      state._isHidden = !handle;
      state._onQueue = handle ? undefined : renderAgain;
      if (!handle) state._queue ??= [];
      else if (wasHidden) flush();
    },
    [state],
  );
  React.useImperativeHandle(noteVisibility, () => true, []);
  React.useEffect(() => {
    state._scope?._table.delete(interruptionKey);
    flush();
  }, [state]);
};

export const Visit = ({ _name: name, _match: match, _registrations: list, children }: VisitProps): React.ReactNode => {
  const search = searchOf(match);
  const cell: VisitCell = useHookState(search, serves);
  if (USES.server && !cell._parent) useClientCheck(cell);
  useOwnLease(cell);
  // A server keeps a component through its retries.
  if (!isOnClient(cell) && !cell._lease) ownScope(cell, open(cell, match, list));
  const wasLost =
    isOnClient(cell) && isNew(cell) && resume(cell, `${name}${match.key}?${search}`, () => open(cell, match, list));
  const scope = cell._lease?._scope as Scope;
  const state = scope.get(RouteState);
  cell._state = state;

  // The `navigate` of a dropped render may be dead, so the visit takes that of each committed one.
  React.useInsertionEffect(() => updateVisit(state, match));
  useCommit(() => commitSearch(state, state.search));
  useQueuedNavigate(state);

  const page = React.createElement(Page, { _scope: scope }, children);
  return React.createElement(
    MountEmptyFirst,
    { _firstStep: wasLost || state._queue?.length ? 'wanted' : undefined },
    React.createElement(FirstError, { _isShown: () => state._isShown }, page),
  );
};
