// Turns routes with lists into React Router's own.

import * as React from 'react';
import type { RouteObject } from 'react-router';
import { checkLazyList, checkRouteArray, checkScopeKey } from '../../../dev/routers.js';
import { hasScope, needsLoader, once, type RouteNode, type ScopeOptions } from '../nodes.js';
import { PassThrough, RouteElement } from './elements.js';
import { revalidateForNewScope, withScope } from './handlers.js';
import { namesIn } from './paths.js';
import type { DataRouting } from './routing.js';
import type { Handler, LazyParts, RoutePart, ScopedRouteObject } from './types.js';

/** `<Route>` drops the props that it does not know, so a list may also be in `handle`. */
export const scopeOptionsOf = ({ provide, scopeKey, handle }: RoutePart): ScopeOptions => ({
  provide: provide ?? handle?.provide,
  scopeKey: scopeKey ?? handle?.scopeKey,
});

/** The member that takes each component's place, so that it can be wrapped. */
const elementNames: Record<string, 'element' | 'errorElement' | 'hydrateFallbackElement'> = {
  Component: 'element',
  ErrorBoundary: 'errorElement',
  HydrateFallback: 'hydrateFallbackElement',
};

/** Adapts some of a route's members: those that it starts with, or those that `lazy` brings. */
const adaptPart = (routing: DataRouting, node: RouteNode, given: RoutePart): RoutePart => {
  const { provide, scopeKey, ...part } = given as RoutePart & Record<string, unknown>;
  const options = scopeOptionsOf(given);
  if (CHECKED) checkScopeKey(options.scopeKey, node._path);
  node.provide ||= options.provide;
  node.scopeKey ??= options.scopeKey;
  for (const [component, name] of Object.entries(elementNames)) {
    const element = part[component] ? React.createElement(part[component] as React.FC) : part[name];
    const props = { _routing: routing, _node: node, _isFallback: name !== 'element' };
    delete part[component];
    if (element) part[name] = React.createElement(RouteElement, props, element);
  }
  part.middleware &&= part.middleware.map((each) => withScope(routing, node, each as Handler, 'guard'));
  part.shouldRevalidate &&= revalidateForNewScope(routing, node, part.shouldRevalidate);
  for (const name of ['loader', 'action'] as const)
    if (typeof part[name] === 'function') part[name] = withScope(routing, node, part[name], name);
  return part;
};

/** What a route needs and has in neither of its parts. Call it once the node has what those parts say of its scope. */
const missingFrom = (node: RouteNode, route: RoutePart, more: RoutePart | LazyParts = {}): RoutePart => {
  const has = (name: keyof RoutePart): unknown => route[name] || more[name];
  const missing: RoutePart = {};
  if (!has('element') && !has('Component') && (hasScope(node) || node._fetch || !node._parent))
    missing.Component = PassThrough;
  if (!has('loader') && (needsLoader(node) || node._fetch)) missing.loader = () => null;
  // The empty loader has nothing to do for a scope that stays. Middleware counts as loading, with or without it.
  const isIdle = missing.loader && !has('middleware');
  if (!has('shouldRevalidate')) missing.shouldRevalidate = (args) => !isIdle && args.defaultShouldRevalidate;
  return missing;
};

const adaptLazyFunction = (
  routing: DataRouting,
  node: RouteNode,
  route: RoutePart,
  lazy: () => Promise<RoutePart>,
): object => {
  const adapted = adaptPart(routing, node, route);
  const load = once(async () => {
    const more = await lazy();
    const part = adaptPart(routing, node, more);
    node._fetch = undefined;
    return { ...part, ...adaptPart(routing, node, missingFrom(node, route, more)) };
  });
  // There is no telling whether the chunk has a list until it is here.
  if (!node.provide) node._fetch = load;
  return { ...adapted, lazy: load };
};

/** Adapts a route that has the object form of `lazy`, or no `lazy`. */
const adaptLazyParts = (routing: DataRouting, node: RouteNode, route: RoutePart, lazy: LazyParts = {}): object => {
  const forRouter: Record<string, () => Promise<unknown>> = {};
  const forScope: (() => Promise<unknown>)[] = [];
  for (const [given, load] of Object.entries(lazy)) {
    const name = (elementNames[given] ?? given) as keyof RoutePart;
    const loadPart = async (): Promise<unknown> => {
      const part = await load();
      if (CHECKED && name === 'provide') checkLazyList(part, node._path);
      return adaptPart(routing, node, { [given]: part })[name];
    };
    if (name === 'provide' || name === 'scopeKey') {
      forScope.push(loadPart);
      continue;
    }
    forRouter[name] = () => {
      // The list is fetched along with the other parts, while the guards above run. The loader meets a failure again.
      node._fetch?.().catch(() => {});
      return loadPart();
    };
  }
  if (forScope[0]) {
    node._fetch = once(async () => {
      await Promise.all(forScope.map((load) => load()));
      node._fetch = undefined;
    });
  }
  return {
    ...adaptPart(routing, node, route),
    ...adaptPart(routing, node, missingFrom(node, route, lazy)),
    lazy: Object.keys(forRouter)[0] && forRouter,
  };
};

export const adaptRoutes = (routing: DataRouting, routes: ScopedRouteObject[], parent?: RouteNode): RouteObject[] => {
  if (CHECKED) checkRouteArray(routes);
  return routes.map(({ children, lazy, ...route }) => {
    const { path = '' } = route;
    const fullPath = path.startsWith('/') ? path : `${parent?._path ?? ''}/${path}`;
    const node: RouteNode = {
      _id: `${parent?._id}/${path}`,
      _parent: parent,
      _path: fullPath.replace(/\/+(?=\/)|(?!^)\/$/g, '') || '/',
      _names: [...(parent?._names ?? []), ...namesIn(path)],
    };
    const adapted =
      typeof lazy === 'function'
        ? adaptLazyFunction(routing, node, route, lazy)
        : adaptLazyParts(routing, node, route, lazy);
    return { ...adapted, _node: node, children: children && adaptRoutes(routing, children, node) } as RouteObject;
  });
};
