// Follows one TanStack router's events, and turns its matches into pages.

import type { AnyRoute, AnyRouteMatch, AnyRouter, ParsedLocation } from '@tanstack/react-router';
import type { Scope } from '../../../core/types.js';
import { createLoad, keepResults, resultsWith } from '../loads.js';
import type { Load, Page, Routing, Target } from '../model.js';
import { fetchLists, hasScope, nearestScoped, type RouteNode } from '../nodes.js';
import { addPage, type Match } from '../pages.js';
import { createRouting } from '../routing.js';
import { findVisit, hasParams, hold, release } from '../visits.js';
import { adapt } from './routes.js';

/** How many preloads keep their scopes at one time. */
const preloadLimit = 5;

let routerCount = 0;

interface Preload extends Load {
  _timer?: ReturnType<typeof setTimeout>;
}

export interface TanStackRouting extends Routing {
  /** The React key of what the router renders. */
  _id: number;
  _router: AnyRouter;
  /** The app's own `InnerWrap`. */
  _innerWrap: AnyRouter['options']['InnerWrap'];
  /** The load of the latest navigation. */
  _load: Load;
  /** Set from the start of a navigation until the router has its matches. */
  _isLoading?: boolean;
  /** By URL, oldest first. */
  _preloads: Map<string, Preload>;
  /** The loaders that are running. */
  _running: Set<{ _node: RouteNode; _load: Load }>;
  /** The routes whose loaders have returned. Any other route's data is from a server. */
  _loaded: Set<RouteNode>;
  /** The matches of the newest page. */
  _matches?: AnyRouteMatch[];
}

/** A match has parsed parameters, and `RouteParams` holds the URL's text, so the path is matched again. */
export const targetOf = (router: AnyRouter, pathname: string, search: string): Target => ({
  params: router.getMatchedRoutes(pathname)[1],
  pathname,
  search,
});

/** Reads a URL as a `<Link>` would. */
const navigate = (router: AnyRouter, url: string, replace: boolean): unknown => {
  if (/^(\w+:|\/\/)/.test(url)) return router.navigate({ href: url, replace });
  const [, path, search, hash = ''] = /^([^?#]*)(\?[^#]*)?#?(.*)/s.exec(url) as string[];
  const keepsQuery = !path && !search;
  return router.navigate({
    to: path || '.',
    search: keepsQuery || router.options.parseSearch(search ?? ''),
    hash,
    replace,
  });
};

const matchOf = (routing: TanStackRouting, match: AnyRouteMatch, status: Match['_status'] = 'rendered'): Match => {
  const route: AnyRoute = routing._router.routesById[match.routeId];
  const node = adapt(route);
  return {
    _node: node,
    _data: match.loaderData,
    _isExact: routing._loaded.has(node),
    _hasData: !!route.options.loader,
    _status: status,
  };
};

/** The page of some matches. The router also changes them in the middle of a load, as when it shows a pending component. */
export const pageOf = (routing: TanStackRouting, matches: AnyRouteMatch[], hasLoaded = false): Page => {
  if (matches === routing._matches && !hasLoaded) return routing._pages[0] as Page;
  routing._matches = matches;
  const router = routing._router;
  let status: Match['_status'] = 'rendered';
  const described = matches.map((match, index) => {
    // When the root shows a `notFound()`, it has an error though its status is `success`.
    const isShown = match.status === 'success' && !matches[index - 1]?.error;
    if (status === 'rendered' && !isShown) status = match.status === 'pending' ? 'paused' : 'hidden';
    return matchOf(routing, match, status);
  });
  const target = targetOf(router, matches.at(-1)?.pathname ?? '/', router.state.location.searchStr);
  return addPage(routing, target, described, hasLoaded);
};

/** Removes the data of disposed visits from the router's cache. It returns the data that the router had, cached or not. */
const cleanCache = (routing: TanStackRouting): Match[] => {
  const router = routing._router;
  const kept = router.state.matches.map((match: AnyRouteMatch) => matchOf(routing, match));
  router.clearCache({
    filter(match) {
      const loaded = matchOf(routing, match);
      kept.push(loaded);
      // The filter also gets the matches of running preloads, which have no data yet.
      if (match.status !== 'success' || !loaded._hasData || !nearestScoped(loaded._node)) return false;
      const { params } = targetOf(router, match.pathname, '');
      return !resultsWith(routing, loaded).some(
        ({ _visit: visit }) => !visit._scope.disposed && hasParams(visit, params),
      );
    },
  });
  return kept;
};

export const endPreload = (routing: TanStackRouting, url: string): void => {
  const preload = routing._preloads.get(url);
  clearTimeout(preload?._timer);
  routing._preloads.delete(url);
  release(routing._store, (holder) => holder === preload);
};

/** The load that keeps a preloaded URL's visits until the next navigation, or until the router would count it as stale. */
export const preloadOf = (routing: TanStackRouting, url: string, staleTime: number | undefined): Load => {
  const preloads = routing._preloads;
  const preload: Preload = preloads.get(url) ?? createLoad(routing, 'preload');
  // With a time of 0, the app leaves caching to another library. A timer cannot wait longer than 2e9 ms.
  const time = Math.min(staleTime || routing._router.options.defaultPreloadStaleTime || 30_000, 2e9);
  clearTimeout(preload._timer);
  preload._timer = setTimeout(() => endPreload(routing, url), time);
  preloads.delete(url);
  preloads.set(url, preload);
  for (const oldest of preloads.keys()) if (preloads.size > preloadLimit) endPreload(routing, oldest);
  return preload;
};

/** Ends every load and preload, except `kept`. */
const endLoads = (routing: TanStackRouting, kept?: Load): void => {
  for (const url of routing._preloads.keys()) endPreload(routing, url);
  release(routing._store, (holder) => holder._routing === routing && '_fixed' in holder && holder !== kept);
};

/** A navigation takes over the open visits that it can use, and ends the loads before it. */
const startLoad = (routing: TanStackRouting, { pathname, searchStr }: ParsedLocation): void => {
  const router = routing._router;
  const nodes: RouteNode[] = router.getMatchedRoutes(pathname)[0].map(adapt);
  const target = targetOf(router, pathname, searchStr);
  const known = cleanCache(routing);
  // While anything is loading, a result may be on its way to the router's state.
  const isFetching = router.state.matches.some((match: AnyRouteMatch) => match.isFetching);
  if (!routing._isLoading && !isFetching) keepResults(routing, known);

  const load = createLoad(routing, 'load');
  routing._load = load;
  routing._isLoading = true;
  for (const node of nodes) if (hasScope(node)) hold(load, findVisit(routing, node, target));
  endLoads(routing, load);
  // The lists are fetched while the guards above them run. The loader meets a failure again.
  fetchLists(nodes.at(-1))?.catch(() => {});

  // The router would join a loader that is still running for this path, even if that has a visit which is of no use here.
  const unusable = [...routing._running].filter(({ _node: node, _load: { _fixed: fixed } }) => {
    const visit = fixed.get(nearestScoped(node) as RouteNode);
    return visit && nodes.includes(node) && hasParams(visit, target.params) && !visit._holders.has(load);
  });
  for (const loader of unusable) routing._running.delete(loader);
  if (unusable[0])
    router.invalidate({ filter: (match) => unusable.some(({ _node: node }) => node._id === match.routeId) });
};

export const createTanStackRouting = (root: Scope, router: AnyRouter): TanStackRouting => {
  const routing = createRouting(root, {
    _navigate: (url, replace) => USES.navigation && navigate(router, url, replace),
    // Without `sync`, the router would show the old data until the new has loaded.
    _revalidate: () => router.invalidate({ sync: true }),
    _onDispose: () => cleanCache(routing),
  }) as TanStackRouting;
  routing._id = routerCount++;
  routing._router = router;
  routing._innerWrap = router.options.InnerWrap;
  routing._load = createLoad(routing, 'load');
  routing._preloads = new Map();
  routing._running = new Set();
  routing._loaded = new Set();
  // On a server, the request's container disposes the scopes.
  if (router.isServer) return routing;

  router.subscribe('onBeforeLoad', ({ toLocation }) => startLoad(routing, toLocation));
  router.subscribe('onLoad', () => {
    routing._isLoading = false;
    pageOf(routing, router.state.matches, true);
    endLoads(routing);
  });
  root._owned.push({ dispose: () => endLoads(routing) });
  return routing;
};
