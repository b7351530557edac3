// The elements that go around a route's own.

import * as React from 'react';
import { useLocation, useMatches, useOutlet, useOutletContext } from 'react-router';
import { useCommit } from '../../../react/effects.js';
import { RouteScope, useRouterScope } from '../components.js';
import type { Page } from '../model.js';
import { hasScope, type RouteNode } from '../nodes.js';
import { addPage, commitPage } from '../pages.js';
import { expectMount } from '../routing.js';
import { reviewLoads } from './handlers.js';
import { type DataRouting, isBusy, pageOf } from './routing.js';

interface RouteProps {
  _routing: DataRouting;
  _node: RouteNode;
  /** Set around an error boundary or a `HydrateFallback`, which see the scope above their route. */
  _isFallback: boolean;
  children?: React.ReactNode;
}

/** Around whatever a top route renders, this provides the container and the page of the state that is being rendered. */
const Top = ({ _routing: routing, children }: RouteProps): React.ReactElement => {
  const router = routing._router;
  const matches = useMatches();
  const location = useLocation();
  const onScreen = React.useRef<Page>(undefined);
  expectMount(routing);
  let page = router
    ? pageOf(routing, matches)
    : addPage(routing, { ...location, params: matches[0]?.params ?? {} }, [], true);
  const isOwnState = !!page;
  // A `RouterProvider` that is given a new router renders the old one's state until the new one has changed.
  if (onScreen.current?._routing !== routing) page ??= onScreen.current;

  useCommit(() => {
    onScreen.current = page;
    if (isOwnState) commitPage(page as Page, !!router?.state.initialized);
    reviewLoads(routing);
  });
  React.useEffect(() => {
    // The router's default error page has no `Top`, and the container's `onMount` must keep running there.
    routing._stopContainer ??= routing._root._mount?.() ?? (() => {});
    if (router && !isOwnState && !isBusy(router.state)) router.revalidate();
  });
  return useRouterScope(routing, page, children);
};

/** Whether a route has a scope is asked as it renders, since its list may have come from a chunk. */
export const RouteElement = (props: RouteProps): React.ReactNode => {
  const { _node: node, children } = props;
  const isScoped = !props._isFallback && hasScope(node);
  const content = isScoped ? React.createElement(RouteScope, { _node: node }, children) : children;
  return node._parent ? content : React.createElement(Top, props, content);
};

/** What a route without a component shows. A bare `<Outlet>` would hide the outlet context from above. */
export const PassThrough = (): React.ReactNode => useOutlet(useOutletContext());
