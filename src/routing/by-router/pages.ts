// Pairs each state of a router with the visits that made its data.

import { throwUncaught } from '../../core/errors.js';
import { remember } from '../../core/table.js';
import { commitSearch, searchOf, servesSearch } from '../visit.js';
import { noteResult, resultsWith } from './loads.js';
import type { LoaderResult, Page, RouteData, Routing, Target, Visit } from './model.js';
import { hasScope, lacksLists, nearestScoped, type RouteNode } from './nodes.js';
import { dropPagesBefore, releaseUnmounted } from './routing.js';
import { findUsable, hasParams, hold, openVisit, visitsAt } from './visits.js';

/** After so many reloads in a row, the router is evidently not calling a loader, and its data is taken as it is. */
const reloadLimit = 5;

/** One matched route in a router's state. */
export interface Match extends RouteData {
  /** Whether `_data` is from a loader. */
  _hasData: boolean;
  /** A route is `'hidden'` under an error boundary. A `'paused'` one is not rendered either, but keeps its visit. */
  _status: 'rendered' | 'paused' | 'hidden';
}

/** The results that may be a route's data. It returns nothing for a server's data, which any visit may show. */
const sourcesOf = (routing: Routing, loaded: RouteData): LoaderResult[] | undefined => {
  const results = resultsWith(routing, loaded);
  if (results[0] || loaded._isExact) return results;
  // A `dataStrategy` has rewritten the data, so only the order is left to go by.
  const last = routing._results.filter((result) => result._node === loaded._node).at(-1);
  return last && [last];
};

/** Chooses a route's visit among those that made all the data which is rendered in it. */
const chooseVisit = (page: Page, node: RouteNode, parent: Visit | undefined): Visit | undefined => {
  const { _routing: routing, _target: target } = page;
  const loaded = page._loaded.filter((each) => nearestScoped(each._node) === node);
  const sources = loaded
    .map((each) => routing._reloads < reloadLimit && sourcesOf(routing, each))
    .filter((results) => !!results);
  const makers = visitsAt(routing, node, parent, target.params).filter((visit) =>
    sources.every((results) => results.some((result) => result._visit === visit)),
  );

  let visit = makers.find((each) => each === page._kept?.get(node._id)) ?? findUsable(routing, node, makers, target);
  if (!visit && sources[0]) {
    page._isOutdated = true;
    visit = makers.find((each) => servesSearch(each._state, searchOf(target)));
    if (!visit) return undefined;
  }
  visit ??= openVisit(routing, node, parent, target);
  for (const each of loaded) noteResult(routing, visit, each);
  hold(page, visit);
  return visit;
};

/** A page's visit for a route with a scope. There is none if the route cannot be shown until it has loaded again. */
export const visitIn = (page: Page, node: RouteNode): Visit | undefined =>
  remember(page._visits, node._id, () => {
    const above = nearestScoped(node._parent);
    const parent = above && visitIn(page, above);
    return above && !parent ? undefined : chooseVisit(page, node, parent);
  });

/** Makes the page of a router's new state. `hasLoaded` says that a load has just ended, so that visits may be replaced. */
export const addPage = (routing: Routing, target: Target, matches: Match[], hasLoaded: boolean): Page => {
  const before = routing._pages[0]?._visits;
  const page: Page = {
    _routing: routing,
    _role: 'page',
    _target: target,
    _loaded: matches.filter((match) => match._hasData && match._status === 'rendered'),
    _visits: new Map(),
    _kept: hasLoaded ? undefined : before,
  };
  for (const { _node: node, _status: status } of matches) {
    const old = before?.get(node._id);
    if (status === 'paused' && old?._node === node && hasParams(old, target.params)) {
      page._visits.set(node._id, old);
      hold(page, old);
    }
    try {
      if (status === 'rendered' && hasScope(node) && !lacksLists(node)) visitIn(page, node);
    } catch {
      // The route's render asks again, and has an error boundary for this.
    }
  }
  routing._pages.unshift(page);
  releaseUnmounted(routing);
  return page;
};

/** Called when a page is on screen. With `isSettled`, the page is the end of a load, and not a step on the way. */
export const commitPage = (page: Page, isSettled: boolean): void => {
  const routing = page._routing;
  const visits = [...page._visits.values()];
  // The page was released if its router has been unmounted meanwhile.
  for (const visit of visits) hold(page, visit);
  dropPagesBefore(page);
  if (!isSettled) return;
  if (CHECKED && routing._beforeEdit) {
    routing._beforeEdit = undefined;
    releaseUnmounted(routing);
  }

  for (const visit of visits) {
    try {
      if (visit) commitSearch(visit._state, searchOf(page._target));
    } catch (error) {
      // A listener's error must not break the router, so it is reported as uncaught.
      throwUncaught(error);
    }
  }

  if (page !== routing._pages[0] || page._isReloading) return;
  const hasGap = visits.some((visit) => !visit || visit._scope.disposed);
  // An outdated page is reloaded only once, because a `scopeKey` may return a new value at every call.
  if (hasGap ? routing._reloads < reloadLimit : page._isOutdated && !routing._reloads) {
    page._isReloading = true;
    routing._reloads++;
    routing._revalidate();
  } else {
    routing._reloads = 0;
  }
};
