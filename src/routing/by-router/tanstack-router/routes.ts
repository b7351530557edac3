// Adapts TanStack's routes. A scope is handed to `beforeLoad` and `loader` as they are called, and is never stored in a
// match, which the router caches and a server serialises. Routers may share a tree, so a route holds no router's state.

import { type AnyRoute, Outlet, type ParsedLocation, useRouter } from '@tanstack/react-router';
import * as React from 'react';
import { remember } from '../../../core/table.js';
import type { Scope } from '../../../core/types.js';
import { checkListModule, checkScopeKey } from '../../../dev/routers.js';
import { RouteScope } from '../components.js';
import { enter, type HandlerKind, noteResult, runHandler } from '../loads.js';
import { type Load, scopeAt, type Target, type Visit } from '../model.js';
import { lacksLists, nearestScoped, needsLoader, once, type RouteNode, type ScopeOptions } from '../nodes.js';
import { endPreload, preloadOf, type TanStackRouting, targetOf } from './routing.js';

/** The key of a router's state in its context, which each `beforeLoad` and loader inherits. */
export const routingKey: unique symbol = /* @__PURE__ */ Symbol();

interface LoadArgs {
  /** It has no `routingKey` in a plain router that shares the tree. */
  context: { scope: Scope; [routingKey]?: TanStackRouting };
  location: ParsedLocation;
  abortController: AbortController;
  preload: boolean;
}

type Handler = (args: LoadArgs) => unknown;
type Component = React.FunctionComponent & { preload?: () => unknown };

/** The options of a route that are read here. */
interface Options {
  staticData?: AnyRoute['options']['staticData'];
  beforeLoad?: Handler;
  loader?: Handler | { handler: Handler; staleReloadMode?: string | undefined };
  shouldReload?: boolean | Handler;
  preloadStaleTime?: number;
  component?: Component;
}

interface TanStackNode extends RouteNode {
  /** The options that have been adapted. A hot reload gives a route new ones. */
  _options: Options;
  /** The route's own component. */
  _component?: Component | undefined;
  /** The component that provides the scope to it. */
  _scoped?: Component;
}

const nodes = /* @__PURE__ */ new WeakMap<AnyRoute, TanStackNode>();

const loadOf = (routing: TanStackRouting, node: TanStackNode, { location, preload }: LoadArgs): [Load, Target] => [
  preload ? preloadOf(routing, location.href, node._options.preloadStaleTime) : routing._load,
  targetOf(routing._router, location.pathname, location.searchStr),
];

const argsIn = (routing: TanStackRouting, visit: Visit | undefined, args: LoadArgs): LoadArgs => ({
  ...args,
  context: { ...args.context, scope: scopeAt(routing, visit) },
});

/** Gives a `beforeLoad` or a loader its route's scope as `context.scope`. */
const withScope =
  (node: TanStackNode, handler: Handler | undefined, kind: HandlerKind): Handler =>
  async (args) => {
    const routing = args.context[routingKey];
    if (!routing) return handler?.(args);
    const [load, target] = loadOf(routing, node, args);
    const running = { _node: node, _load: load };
    if (kind === 'loader') routing._running.add(running);
    try {
      return await runHandler(load, node, target, args.abortController.signal, kind, async (visit) => {
        const data = await handler?.(argsIn(routing, visit, args));
        if (visit && kind === 'loader') {
          noteResult(routing, visit, { _node: node, _data: data });
          routing._loaded.add(node);
        }
        return data;
      });
    } catch (error) {
      if (args.preload) endPreload(routing, args.location.href);
      throw error;
    } finally {
      routing._running.delete(running);
    }
  };

/** A route's loader, which runs again for a visit that it has not run for. The page then waits for it. */
const loadingOf = (node: TanStackNode, { loader, shouldReload }: Options): Options => {
  const { handler, ...settings } =
    typeof loader === 'object' ? loader : { handler: loader, staleReloadMode: undefined };
  const adapted = { ...settings, handler: withScope(node, handler, 'loader') };
  return {
    loader: adapted,
    shouldReload(args) {
      const routing = args.context[routingKey];
      let isNew = !!routing && lacksLists(node);
      let ownArgs = args;
      if (routing && !isNew) {
        const [load, target] = loadOf(routing, node, args);
        const visit = enter(load, node, target, 'loader');
        isNew = !routing._results.some((result) => result._node === node && result._visit === visit);
        ownArgs = argsIn(routing, visit, args);
      }
      // The router reads this right after the call.
      adapted.staleReloadMode = isNew ? 'blocking' : settings.staleReloadMode;
      // The empty loader has nothing to do for a scope that stays.
      if (isNew || !handler) return isNew;
      return typeof shouldReload === 'function' ? shouldReload(ownArgs) : shouldReload;
    },
  };
};

/** The component that renders a route's own inside its scope. It stays the same, so that a hot reload keeps state. */
const scopedComponent = (node: TanStackNode, component: Component | undefined): Component => {
  if (component !== node._scoped) node._component = component;
  const Scoped = (): React.ReactNode => {
    const { options } = useRouter();
    const element = React.createElement(node._component ?? options.defaultComponent ?? Outlet);
    return options.context?.[routingKey] ? React.createElement(RouteScope, { _node: node }, element) : element;
  };
  // The router fetches a split component by its `preload`, and counts any route that has one as loading.
  node._scoped ??= Object.defineProperty(Scoped, 'preload', { get: () => node._component?.preload });
  return node._scoped;
};

/** Returns a route's node. The route and those above it are adapted first, if their options are new. */
export const adapt = (route: AnyRoute): RouteNode => {
  const parent = route.parentRoute && adapt(route.parentRoute);
  const options = route.options as Options;
  const node = remember(nodes, route, () => ({}) as TanStackNode);
  if (node._options === options) return node;

  const { provide, scopeKey } = options.staticData ?? {};
  if (CHECKED) checkScopeKey(scopeKey, route.fullPath);
  const isInChunk = typeof provide === 'function';
  const fetchList = async (): Promise<void> => {
    const module = await (provide as () => Promise<ScopeOptions>)();
    if (CHECKED) checkListModule(module, route.fullPath);
    node.provide = module.provide || [];
    node._fetch = undefined;
  };
  Object.assign(node, {
    _id: route.id,
    _parent: parent,
    _path: route.fullPath,
    _names: [...route.fullPath.matchAll(/\$([^/}]*)/g)].map(([, name]) => name || '_splat'),
    _options: options,
    _fetch: isInChunk ? once(fetchList) : undefined,
    provide: isInChunk ? node.provide : provide,
    scopeKey,
  });
  if (!nearestScoped(node) && !lacksLists(node)) return node;

  const update = (more: Options): unknown => route.update(more as never);
  if (options.beforeLoad) update({ beforeLoad: withScope(node, options.beforeLoad, 'guard') });
  if (options.loader || isInChunk || needsLoader(node)) update(loadingOf(node, options));
  if (!provide && !scopeKey) return node;
  update({ component: scopedComponent(node, options.component) });
  // A lazy route's options replace these when they arrive.
  const { lazyFn } = route;
  if (lazyFn) {
    route.lazy((async () => {
      const more = (await lazyFn()).options as Options;
      return { options: { ...more, component: scopedComponent(node, more.component ?? node._component) } };
    }) as never);
  }
  return node;
};
