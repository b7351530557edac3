// Adapts TanStack's routes. A scope is handed to `beforeLoad` and `loader` as they are called, and is never stored in a
// match, which the router caches and a server serialises. Routers may share a tree, so a route holds no router's state.

import { type AnyRoute, Outlet, useMatch, useRouter } from '@tanstack/react-router';
import * as React from 'react';
import { remember } from '../../core/remember.js';
import type { Scope } from '../../core/types.js';
import { once, type Params, type RouteNode, type ScopeOptions } from '../nodes.js';
import { pageIn } from '../offer.js';
import type { Target } from '../visits.js';
import type { Routing } from './routing.js';

/** The key of a router's `Routing` in its context, which each `beforeLoad` and loader inherits. */
export const routingKey: unique symbol = /* @__PURE__ */ Symbol();

interface LoadArgs {
  context: { scope: Scope; [routingKey]: Routing };
  params: Params;
  location: { searchStr: string };
  abortController: AbortController;
  preload: boolean;
}

type Handler = (args: LoadArgs) => unknown;
type Page = React.FunctionComponent & { preload?: () => unknown };

/** The options of a route that are read here. */
interface Options {
  staticData?: AnyRoute['options']['staticData'];
  params?: { stringify?: (params: Params) => Params };
  stringifyParams?: (params: Params) => Params;
  beforeLoad?: Handler;
  loader?: Handler | { handler: Handler; staleReloadMode?: string | undefined };
  shouldReload?: boolean | Handler;
  preloadStaleTime?: number;
  component?: Page;
}

export interface TanStackNode extends RouteNode {
  _parent: TanStackNode | undefined;
  /** The options that have been adapted. A hot reload gives a route new ones. */
  _options: Options;
  /** Whether it or a route above has a list. */
  _isInScope: boolean;
  /** The route's own component, and the one that offers it the scope. */
  _page?: Page | undefined;
  _scoped?: Page;
}

const nodes = /* @__PURE__ */ new WeakMap<AnyRoute, TanStackNode>();

/** `params.parse` has run on a match's parameters, and `RouteParams` holds strings. */
export const rawParams = (node: TanStackNode | undefined, params: Params): Params =>
  node
    ? {
        ...rawParams(node._parent, params),
        ...(node._options.params?.stringify ?? node._options.stringifyParams)?.(params),
      }
    : params;

const targetOf = (node: TanStackNode, args: LoadArgs): Target => ({
  params: rawParams(node, args.params),
  search: args.location.searchStr,
  _load: args.location,
  _signal: args.abortController.signal,
  _isPreload: args.preload,
});

const withScope =
  (node: TanStackNode, handler: Handler | undefined, isGuard = false): Handler =>
  async (args) => {
    const routing = args.context[routingKey];
    // Another router may have adapted this tree.
    if (!routing) return handler?.(args);
    const target = targetOf(node, args);
    const end = args.preload && routing._preload(routing._keyOf(node, target.params), node._options.preloadStaleTime);
    try {
      return await routing._run(node, target, isGuard, ({ _scope: scope }) =>
        handler?.({ ...args, context: { ...args.context, scope } }),
      );
    } catch (error) {
      if (end) end();
      throw error;
    }
  };

/** A loader whose data belongs to a scope that is being replaced runs again, and the page waits for it. */
const loadingOf = (node: TanStackNode, { loader, shouldReload }: Options): Options => {
  const { handler, ...settings } =
    typeof loader === 'object' ? loader : { handler: loader, staleReloadMode: undefined };
  const adapted = { ...settings, handler: withScope(node, handler) };
  return {
    loader: adapted,
    shouldReload(args) {
      const routing = args.context[routingKey] as Routing | undefined;
      const visit = routing?._open(node, targetOf(node, args), true);
      adapted.staleReloadMode = visit?._isRenewal ? 'blocking' : settings.staleReloadMode;
      if (visit?._isRenewal) return true;
      if (typeof shouldReload !== 'function') return shouldReload;
      return shouldReload({ ...args, context: { ...args.context, scope: visit?._scope as Scope } });
    },
  };
};

const scopedPage = (node: TanStackNode, page: Page | undefined): Page => {
  if (page !== node._scoped) node._page = page;
  const Scoped = (): React.ReactNode => {
    const router = useRouter();
    const params = rawParams(node, useMatch({ strict: false }).params);
    const Own: Page = node._page ?? router.options.defaultComponent ?? Outlet;
    const element = React.useMemo(() => React.createElement(Own), [Own]);
    const routing: Routing | undefined = router.options.context?.[routingKey];
    return routing ? pageIn(routing, node, { params, search: router.state.location.searchStr }, element) : element;
  };
  // By `preload` the router fetches a split component before it renders.
  node._scoped ??= Object.assign(Scoped, { preload: () => node._page?.preload?.() });
  return node._scoped;
};

/** Gives a route's node, and adapts the route and those above it if their options are new. */
export const adapt = (route: AnyRoute | undefined): TanStackNode | undefined => {
  if (!route) return undefined;
  const parent = adapt(route.parentRoute);
  const options = route.options as Options;
  const node = remember(nodes, route, () => ({}) as TanStackNode);
  if (node._options === options) return node;
  const { provide, scopeKey } = options.staticData ?? {};
  const fetchList = async (): Promise<void> => {
    node.provide = (await (provide as () => Promise<ScopeOptions>)()).provide ?? [];
    node._fetch = undefined;
  };
  Object.assign(node, {
    _id: route.id,
    _parent: parent,
    _path: route.fullPath,
    _names: [...route.fullPath.matchAll(/\$([^/}]*)/g)].map(([, name]) => name || '_splat'),
    _options: options,
    _isInScope: !!provide || !!parent?._isInScope,
    _fetch: typeof provide === 'function' ? once(fetchList) : undefined,
    provide: typeof provide === 'function' ? node.provide : provide,
    scopeKey,
  });
  const update = (more: Options): unknown => route.update(more as never);
  if (node._isInScope && options.beforeLoad) update({ beforeLoad: withScope(node, options.beforeLoad, true) });
  // The loader prepares the scope, so a route with a list always has one.
  if (provide || (node._isInScope && options.loader)) update(loadingOf(node, options));
  if (!provide) return node;
  update({ component: scopedPage(node, options.component) });
  // A lazy route's options replace these when they arrive.
  const { lazyFn } = route;
  if (lazyFn)
    route.lazy((async () => {
      const more = (await lazyFn()).options as Options;
      return { options: { ...more, component: scopedPage(node, more.component ?? node._page) } };
    }) as never);
  return node;
};
