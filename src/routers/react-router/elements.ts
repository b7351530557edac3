// The elements that go round a route's own.

import * as React from 'react';
import { useLocation, useMatches, useOutlet, useOutletContext, useParams } from 'react-router';
import { useCommit } from '../../react/use-commit.js';
import type { Params, RouteNode } from '../nodes.js';
import { Offer, pageIn } from '../offer.js';
import type { Pages } from '../pages.js';

/** One router's state. */
export interface Routing extends Pages {
  /** By the ids of their routes. */
  _nodes: Map<string, RouteNode>;
  /** A server has no navigations, and its request's container ends its scopes. */
  _isClient?: boolean;
}

interface RouteProps {
  _routing: Routing;
  _node: RouteNode;
  children?: React.ReactNode;
}

/** Round each top route, it offers the container and tells which page React has committed. */
export const Top = ({ _routing: routing, children }: RouteProps): React.ReactElement => {
  const match = useMatches().at(-1);
  const { search } = useLocation();
  useCommit(() => routing._commit(routing._keyOf(routing._nodes.get(match?.id ?? ''), match?.params ?? {}), search));
  return React.createElement(Offer, { _pages: routing }, children);
};

const Scoped = ({ _routing: routing, _node: node, children }: RouteProps): React.ReactElement =>
  pageIn(routing, node, { params: useParams() as Params, search: useLocation().search }, children);

/** Whether a route has a list is asked as it renders, since that may have come from a chunk. */
export const RouteElement = ({ children, ...props }: RouteProps): React.ReactNode => {
  const page = props._node.provide ? React.createElement(Scoped, props, children) : children;
  return props._node._parent ? page : React.createElement(Top, props, page);
};

/** What a route without a component shows. A bare `<Outlet>` would hide the outlet context from above. */
export const PassThrough = (): React.ReactNode => useOutlet(useOutletContext());
