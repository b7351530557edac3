// One TanStack router's state. The router's events say which visits are wanted.

import type { AnyRouteMatch, AnyRouter } from '@tanstack/react-router';
import type { Scope } from '../../core/types.js';
import { fetchLists } from '../nodes.js';
import { Pages } from '../pages.js';
import { adapt, rawParams, type TanStackNode } from './routes.js';

/** How many preloads keep their scopes at one time. */
const preloadLimit = 5;

/** Reads a URL as a `<Link>` would. */
const navigate = (router: AnyRouter, url: string, replace = false): unknown => {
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

export class Routing extends Pages {
  declare _router: AnyRouter;
  /** The app's own `InnerWrap`. */
  declare _InnerWrap: AnyRouter['options']['InnerWrap'];
  /** By key, oldest first, what ends each preload. */
  _preloads = new Map<string, () => void>();

  constructor(root: Scope, router: AnyRouter) {
    super(root, {
      _navigate: (url, replace) => navigate(router, url, replace),
      // What a loader has made, it made with that scope's services. The next scope needs a run of its own.
      _onEnd: (key) => router.clearCache({ filter: (match) => this._keyOfMatch(match).startsWith(key) }),
    });
    this._router = router;
    // On a server, the request's container ends the scopes.
    if (router.isServer) return;
    let release: (() => void) | undefined;
    router.subscribe('onBeforeLoad', ({ toLocation }) => {
      const last = router.matchRoutes(toLocation).at(-1);
      release?.();
      release = this._claim(this._keyOfMatch(last), true);
      this._endPreloads();
      // The lists are fetched while the guards above them run. The loader meets a failure again.
      fetchLists(this._nodeOf(last))?.catch(() => {});
    });
    router.subscribe('onLoad', ({ toLocation }) => {
      const { matches } = router.state;
      const key = this._keyOfMatch(matches.at(-1));
      const failed = matches.find(({ status }) => status === 'error' || status === 'notFound');
      this._arrive(key, failed && this._keyOfMatch(failed));
      this._commit(key, toLocation.searchStr);
      release?.();
    });
    root._owned.push({ dispose: () => this._endPreloads() });
  }

  _nodeOf(match: AnyRouteMatch | undefined): TanStackNode | undefined {
    return adapt(this._router.routesById[match?.routeId]);
  }

  _keyOfMatch(match: AnyRouteMatch | undefined): string {
    const node = this._nodeOf(match);
    return this._keyOf(node, rawParams(node, match?.params));
  }

  /** Keeps what a preload opens until the next navigation, or until the router would count it as stale. */
  _preload(key: string, staleTime: number | undefined): () => void {
    const release = this._claim(key, true);
    const end = (): void => {
      clearTimeout(timer);
      if (this._preloads.get(key) === end) this._preloads.delete(key);
      release();
    };
    // With a time of 0, the app leaves caching to another library. A timer cannot wait longer than this.
    const timer = setTimeout(end, Math.min(staleTime || this._router.options.defaultPreloadStaleTime || 30_000, 2e9));
    for (const [other, endOther] of this._preloads) if (key.startsWith(other)) endOther();
    this._preloads.set(key, end);
    this._endPreloads(preloadLimit);
    return end;
  }

  _endPreloads(kept = 0): void {
    for (const end of this._preloads.values()) if (this._preloads.size > kept) end();
  }
}
