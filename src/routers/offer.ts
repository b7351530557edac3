// The components by which a router offers its scopes to its pages.

import * as React from 'react';
import { checkAboveOutlet } from '../checks/routes.js';
import type { Scope } from '../core/types.js';
import { useCell } from '../react/cell.js';
import { useProvider } from '../react/providers.js';
import { fetchLists, type RouteNode } from './nodes.js';
import type { Pages } from './pages.js';
import type { Holdable, Visit } from './store.js';
import { prepare, type Target } from './visits.js';

interface OfferProps {
  _pages: Pages;
  /** By default, the container. */
  _visit?: Holdable;
  children?: React.ReactNode;
}

/** Offers a visit's scope, and holds it until the components inside have cleaned up. */
export const Offer = ({ _pages: pages, _visit: visit, children }: OfferProps): React.ReactElement => {
  const offered = visit ?? pages._root;
  const cell = useCell(offered, Object.is);
  if (CHECKED && visit) checkAboveOutlet(cell._parent, (visit as Visit)._state.path, visit._scope.parent);
  cell._scope = offered._scope;
  // The cell's end disposes its lease, which here only lets go.
  cell._onCommit = () => {
    cell._lease ??= { _scope: { dispose: visit ? pages._store._hold(visit) : pages._mount() } as Scope, _owner: cell };
  };
  return useProvider(cell, children);
};

/** A list whose chunk failed while a render waited for it. The next load fetches it again. */
type Fetching = RouteNode & { _failure?: [unknown] };

/** A route's page inside its scope. A load has opened and prepared that, except while React hydrates. */
export const pageIn = (
  pages: Pages,
  node: Fetching,
  where: Pick<Target, 'params' | 'search'>,
  page: React.ReactNode,
): React.ReactElement => {
  const lists = fetchLists(node)?.catch((error: unknown) => (node._failure = [error]));
  if (lists) throw node._failure?.[0] ?? lists;
  const count = pages._store._count;
  const visit = pages._open(node, { ...where, _load: where }) as Visit;
  // No load has claimed a visit that a render has opened.
  if (visit._id >= count) pages._expect(visit._key);
  const waiting = prepare(visit);
  if (waiting) throw waiting;
  return React.createElement(Offer, { key: visit._id, _pages: pages, _visit: visit }, page);
};
