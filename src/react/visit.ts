// The component of one visit to a `scopedRoute`. It owns the visit's scope, and offers it once the page can be shown.

import * as React from 'react';
import { ScopeNode } from '../core/scope.js';
import type { Registrations, Scope } from '../core/types.js';
import type { ComponentScope } from '../seams/components.js';
import { type RouteMatch, RouteState } from '../ui/route-state.js';
import { scopeOfVisit, updateVisit } from '../ui/visit.js';
import { type Cell, lease, scopeOf, useCell, useClientCheck } from './cell.js';
import { ServiceProvider } from './providers.js';
import { isOnClient } from './release.js';
import { FirstError } from './suspense/first-error.js';
import { resume } from './suspense/kept-visits.js';
import { interruptionKey, isNew, useOwnLease } from './suspense/tries.js';
import { TwoSteps } from './suspense/two-steps.js';
import { useCommit } from './use-commit.js';

interface VisitState extends RouteState {
  /** The calls of `Navigate` that wait for the route's effects, before which React Router would ignore them. */
  _early?: Parameters<RouteMatch['navigate']>[] | undefined;
  _isShown?: true;
}

interface VisitProps {
  _name: string;
  _match: RouteMatch;
  _registrations: Registrations;
  children?: React.ReactNode;
}

/** Opens the scope of a visit. On a client, an early `Navigate` is held back, and has React try again at once. */
const open = (cell: Cell, match: RouteMatch, registrations: Registrations): Scope => {
  const state: VisitState = { ...match };
  let scope: Scope | undefined;
  let interrupt: () => void;
  const interruption = new Promise<void>((resolve) => (interrupt = resolve));
  if (isOnClient(cell)) {
    state._early = [];
    state.navigate = (...call) => {
      state._early?.push(call);
      scope?._table.delete(interruptionKey);
      interrupt();
    };
  }
  const { provide, tag } = scopeOfVisit(registrations, state);
  scope = new ScopeNode(provide, tag, cell._parent && scopeOf(cell._parent));
  if (state._early?.length === 0) scope._table.set(interruptionKey, interruption);
  return scope;
};

/** Suspends until the services that the route awaits have loaded. */
const Page = ({ _scope: scope, children }: { _scope: ComponentScope; children?: React.ReactNode }): React.ReactNode => {
  const state: VisitState = scope.get(RouteState);
  React.useInsertionEffect(() => void (state._isShown = true));
  const waiting = scope._await?.();
  if (waiting) throw Promise.race([waiting, scope._table.get(interruptionKey) ?? waiting]);
  return React.createElement(ServiceProvider, { scope }, children);
};

export const Visit = ({ _name: name, _match: match, _registrations: list, children }: VisitProps): React.ReactNode => {
  const cell = useCell(0, Object.is);
  if (USES.server && !cell._parent) useClientCheck(cell);
  useOwnLease(cell);
  // A server keeps a component through its retries.
  if (!isOnClient(cell) && !cell._lease) lease(cell, open(cell, match, list));
  const wasLost = isOnClient(cell) && isNew(cell) && resume(cell, name + match.key, () => open(cell, match, list));
  const scope = cell._lease?._scope as Scope;
  const state: VisitState = scope.get(RouteState);

  // The `navigate` of a dropped render may be dead, so the visit takes that of each committed one.
  const update = (): void => updateVisit(state, state._early ? { ...match, navigate: state.navigate } : match);
  if (isNew(cell)) update();
  React.useInsertionEffect(update);
  useCommit(() => {
    state._onUpdate?.();
    state._onCommit?.();
  });
  React.useEffect(() => {
    const calls = state._early ?? [];
    state._early = undefined;
    scope._table.delete(interruptionKey);
    update();
    for (const call of calls) state.navigate(...call);
  }, [state]);

  const page = React.createElement(Page, { _scope: scope }, children);
  return React.createElement(
    TwoSteps,
    { _firstStep: wasLost || state._early?.length ? 'wanted' : undefined },
    React.createElement(FirstError, { _isShown: () => state._isShown }, page),
  );
};
