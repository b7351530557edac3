// React keeps no state for a tree that suspends before its first commit. A scope inside the boundary would then be
// new at each try, and load for ever. There are two ways out:
//
// - A scope that can be recognised for certain, as a route's visit or a place in HTML that is being hydrated,
//   is handed to the retry.
// - Any other is mounted in two steps at the retry: empty, so that it is committed, and then with its children.

import * as React from 'react';
import { adviseOnBoundary } from '../checks/boundary.js';
import { remember } from '../core/remember.js';
import { tokensIn } from '../ui/lists.js';
import type { Cell } from './cell.js';
import { retries, type UseRetry } from './providers.js';
import { isOnClient } from './release.js';

interface ScopeCell extends Cell {
  /** Set if it was mounted in two steps. */
  _cameEmpty?: boolean | undefined;
}

/** The uncommitted scopes that have a load, by their kinds. */
const offered = /* @__PURE__ */ new Map<unknown, Set<Cell>>();

/** The kinds of scope that have lost a load. A wrong match costs one more render, and never gives a wrong service. */
const losers = /* @__PURE__ */ new Set<unknown>();

const kindOf = (cell: Cell): unknown => [...tokensIn(cell._props?.provide)][0];

const uncommittedAbove = ({ _parent: parent }: Cell): Cell[] =>
  parent?._lease && !parent._lease._owner ? [parent, ...uncommittedAbove(parent)] : [];

/** Replaces a cell whose lease another has been committed with, as two retries can take the same one. */
export const useOwnLease = (cell: Cell): void => {
  const [, renderAgain] = React.useReducer((count: number) => count + 1, 0);
  React.useEffect(() => {
    if (!cell._lease || cell._lease._owner === cell) return;
    cell._isVoid = true;
    renderAgain();
  }, [cell]);
};

/** Gives a new cell the scope of a dropped one that stood in the same place. */
const takeOver = (cell: Cell): void => {
  const above = cell._parent;
  const isSamePlace = ({ _scope: scope, _lease: lease }: Cell): boolean =>
    !lease?._owner && !scope?.disposed && (above ? !!above._scope && scope?.parent === above._scope : !scope?.parent);
  const old = [...(offered.get(kindOf(cell)) ?? [])].find((each) => each._id === cell._id && isSamePlace(each));
  cell._scope = old?._scope;
  cell._lease = old?._lease;
};

const nothing = (): void => {};
const subscribe = (): typeof nothing => nothing;

/** React asks for the server's snapshot only on a server and while it hydrates. Both are the same, so nothing renders twice. */
const useIsFromServer = (): boolean => {
  let isFromServer = false;
  React.useSyncExternalStore(subscribe, nothing, () => {
    isFromServer = true;
  });
  return isFromServer;
};

/** It is a component of its own, since React 18 warns of a layout effect on a server. */
const Fill = ({ fill }: { fill: () => void }): undefined => void React.useLayoutEffect(fill);

const useRetry: UseRetry = (cell: ScopeCell) => {
  const isFromServer = useIsFromServer();
  // On a server, a scope with this id would be another request's.
  if (!cell._scope && isOnClient(cell)) takeOver(cell);
  useOwnLease(cell);
  const [isEmpty, setEmpty] = React.useState(() => !isFromServer && !cell._scope && losers.has(kindOf(cell)));
  cell._cameEmpty ||= isEmpty;
  // The dropped scopes of this kind cannot be recognised, so they are left to the collector.
  if (isEmpty) offered.delete(kindOf(cell));
  return isEmpty ? React.createElement(Fill, { fill: () => setEmpty(false) }) : undefined;
};

/** Prepares for the retry of a cell that has begun to load. */
export const noteLoadStart = (cell: Cell): void => {
  if (CHECKED && (cell._parent as ScopeCell)._cameEmpty) adviseOnBoundary(kindOf(cell._parent as Cell));
  retries._use = useRetry;
  for (const each of uncommittedAbove(cell)) remember(offered, kindOf(each), () => new Set<Cell>()).add(each);
};

/** A scope that is still not committed when its load ends has been dropped. */
export const noteLoadEnd = (cell: Cell): void => {
  for (const each of uncommittedAbove(cell)) if (!each._props?._visit) losers.add(kindOf(each));
};

export const forgetRetries = (): void => {
  retries._use = undefined;
  offered.clear();
  losers.clear();
};
