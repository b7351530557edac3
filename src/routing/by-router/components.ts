// The components that provide a router's scopes to its pages.

import * as React from 'react';
import { ScopeNode } from '../../core/scope.js';
import { isListEdited } from '../../dev/hot-reload.js';
import { checkAboveOutlet } from '../../dev/routers.js';
import { onCommit, ownScope, useHookState } from '../../react/hook-state.js';
import type { HookState } from '../../react/model.js';
import { useProvider } from '../../react/providers.js';
import type { Page, Routing, Visit } from './model.js';
import { fetchLists, type RouteNode } from './nodes.js';
import { visitIn } from './pages.js';
import { hasSuccessor, mount } from './routing.js';
import { prepare, retain } from './visits.js';

const PageContext = /* @__PURE__ */ React.createContext<Page | undefined>(undefined);

/** Calls `acquire` when a cell is committed, and its result once the components inside have unmounted and cleaned up. */
const holdWhileMounted = (cell: HookState, acquire: () => () => void): void => {
  if (cell._ownership) return;
  onCommit(cell, holdWhileMounted, () => {
    // A cell disposes the scope that it leases, so an empty scope stands for the hold.
    const lifetime = new ScopeNode();
    lifetime._owned.push({ dispose: acquire() });
    ownScope(cell, lifetime);
  });
};

/** Provides the container and the page to everything that a router renders. */
export const useRouterScope = (
  routing: Routing,
  page: Page | undefined,
  children: React.ReactNode,
): React.ReactElement => {
  holdWhileMounted(useHookState(routing, Object.is), () => mount(routing));
  // This cell outlasts a router that is replaced, so that the container's `onMount` keeps running.
  const cell = useHookState(routing._root, Object.is);
  cell._scope = routing._root;
  return useProvider(cell, React.createElement(PageContext.Provider, { value: page }, children));
};

interface VisitProps {
  _visit: Visit;
  children?: React.ReactNode;
}

const VisitProvider = ({ _visit: visit, children }: VisitProps): React.ReactElement => {
  const cell = useHookState(visit, Object.is);
  if (CHECKED) checkAboveOutlet(cell._parent, visit._state.path, visit._scope.parent);
  cell._scope = visit._scope;
  holdWhileMounted(cell, () => {
    visit._state._isShown = true;
    return retain(visit);
  });
  return useProvider(cell, children);
};

/** Marks a visit as failed when a render in it throws, and passes the error on to the app's boundary. */
const FailureWatch = /* @__PURE__ */ (() =>
  class extends React.Component<VisitProps, { _failure?: [error: unknown] }> {
    static getDerivedStateFromError(error: unknown): object {
      return { _failure: [error] };
    }

    override render(): React.ReactNode {
      if (!this.state?._failure) return React.createElement(VisitProvider, this.props);
      this.props._visit._hasFailed = true;
      throw this.state._failure[0];
    }
  })();

interface RouteScopeProps {
  _node: RouteNode & { /** Why a list's chunk failed while a render waited for it. */ _failure?: [unknown] };
  children?: React.ReactNode;
}

/** Provides a route's scope. A load has prepared that scope, except while React hydrates, so only then does it suspend. */
export const RouteScope = ({ _node: node, children }: RouteScopeProps): React.ReactNode => {
  const page = React.useContext(PageContext);
  const lists = fetchLists(node)?.catch((error: unknown) => {
    node._failure = [error];
  });
  if (lists) throw node._failure?.[0] ?? lists;

  const visit = page && visitIn(page, node);
  // `commitPage` has the router load again.
  if (!page || !visit || visit._scope.disposed) return null;
  // After a hot reload, the old router's page stays until the new router has loaded. If the list was edited, the components
  // already ask for the new classes, which the old scope does not have.
  if (CHECKED && hasSuccessor(page._routing) && isListEdited(visit, node.provide)) return null;
  // After a hot reload, the visit passes to the router that renders it. A spare from StrictMode has loaded with it too.
  if (CHECKED) Object.assign(visit, { _routing: page._routing, _node: node });
  const waiting = prepare(visit);
  if (waiting) throw waiting;
  return React.createElement(FailureWatch, { key: visit._id, _visit: visit }, children);
};
