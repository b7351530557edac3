// Turns routes with lists into React Router's own.

import * as React from 'react';
import type { RouteObject } from 'react-router';
import { once, type RouteNode } from '../nodes.js';
import type { Target } from '../visits.js';
import { PassThrough, RouteElement, type Routing, Top } from './elements.js';
import { namesIn } from './names.js';
import type { Handler, LazyParts, RoutePart, ScopedArgs, ScopedRouteObject } from './types.js';

export const targetOf = ({ params, request }: Pick<ScopedArgs, 'params' | 'request'>): Target => {
  const { pathname, search } = new URL(request.url);
  return { params, search, _pathname: pathname, _load: request, _signal: request.signal };
};

/** `<Route>` drops the props that it does not know, so a list may also be in `handle`. */
export const scopeOptionsOf = ({ provide, scopeKey, handle }: RoutePart): RoutePart => ({
  provide: provide ?? handle?.provide,
  scopeKey: scopeKey ?? handle?.scopeKey,
});

const withScope = <H extends Handler>(routing: Routing, node: RouteNode, handler: H, isGuard = false): H =>
  Object.assign(
    (args: ScopedArgs, second: unknown) =>
      routing._run(node, targetOf(args), isGuard, async (visit) => {
        // The router stops waiting for an interrupted action, but the action goes on, and keeps its services.
        const release = routing._isClient && args.request.method !== 'GET' && routing._store._hold(visit);
        try {
          return await handler({ ...args, scope: visit._scope }, second);
        } finally {
          if (release) release();
        }
      }),
    handler,
  );

/** The member that takes each component's place, so that it can be wrapped. */
const elementNames: Record<string, 'element' | 'errorElement' | 'hydrateFallbackElement'> = {
  Component: 'element',
  ErrorBoundary: 'errorElement',
  HydrateFallback: 'hydrateFallbackElement',
};

/** Adapts some of a route's members: those that it starts with, or those that `lazy` brings. */
const adaptPart = (routing: Routing, node: RouteNode, given: RoutePart): RoutePart => {
  const { provide, scopeKey, ...part } = given as RoutePart & Record<string, unknown>;
  const options = scopeOptionsOf(given);
  node.provide ||= options.provide;
  node.scopeKey ??= options.scopeKey as NonNullable<RouteNode['scopeKey']>;
  for (const [component, name] of Object.entries(elementNames)) {
    const element = part[component] ? React.createElement(part[component] as React.FC) : part[name];
    const Wrapper = name === 'element' ? RouteElement : !node._parent && Top;
    delete part[component];
    if (element)
      part[name] = Wrapper ? React.createElement(Wrapper, { _routing: routing, _node: node }, element) : element;
  }
  part.middleware &&= part.middleware.map((each) => withScope(routing, node, each as Handler, true));
  for (const name of ['loader', 'action'] as const)
    if (typeof part[name] === 'function') part[name] = withScope(routing, node, part[name]);
  return part;
};

/** What a route needs and has in neither of its parts. The loader prepares the scope, so a route with a list has one. */
const missingFrom = (node: RouteNode, route: RoutePart, more: RoutePart | LazyParts = {}): RoutePart => {
  const has = (name: keyof RoutePart): unknown => route[name] || more[name];
  const hasList = has('provide') || scopeOptionsOf(route).provide || scopeOptionsOf(more as RoutePart).provide;
  return {
    ...((hasList || !node._parent) && !has('element') && !has('Component') && { Component: PassThrough }),
    ...(hasList && !has('loader') && { loader: () => null }),
  };
};

const adaptLazy = (routing: Routing, node: RouteNode, route: RoutePart, lazy: ScopedRouteObject['lazy']): object => {
  if (typeof lazy === 'function') {
    const adapted = adaptPart(routing, node, route);
    const load = once(async () => {
      const more = await lazy();
      node._fetch = undefined;
      return adaptPart(routing, node, { ...more, ...missingFrom(node, route, more) });
    });
    // There is no telling whether the chunk has a list until it is here.
    if (!node.provide) node._fetch = load;
    return { ...adapted, lazy: load };
  }
  const loaders: Record<string, () => Promise<unknown>> = {};
  const ofScope: (() => Promise<unknown>)[] = [];
  for (const [given, load] of Object.entries(lazy ?? {})) {
    const name = (elementNames[given] ?? given) as keyof RoutePart;
    const loadPart = async (): Promise<unknown> => adaptPart(routing, node, { [given]: await load() })[name];
    if (name === 'provide' || name === 'scopeKey') ofScope.push(loadPart);
    else loaders[name] = loadPart;
  }
  if (ofScope[0])
    node._fetch = once(() => Promise.all(ofScope.map((load) => load())).then(() => (node._fetch = undefined)));
  const adapted = adaptPart(routing, node, { ...route, ...missingFrom(node, route, lazy) });
  return Object.keys(loaders)[0] ? { ...adapted, lazy: loaders } : adapted;
};

/** `idAt` names a route that has no id. */
export const adaptRoutes = (
  routing: Routing,
  routes: ScopedRouteObject[],
  parent: RouteNode | undefined,
  idAt: (index: number, path?: string) => string,
): RouteObject[] =>
  routes.map(({ children, lazy, ...route }, index) => {
    const place = idAt(index, route.path);
    const id = route.id ?? place;
    const path = route.path?.startsWith('/') ? route.path : `${parent?._path ?? ''}/${route.path ?? ''}`;
    const node = routing._nodes.get(id) ?? {
      _id: id,
      _parent: parent,
      _path: path.replace(/\/+/g, '/'),
      _names: [...(parent?._names ?? []), ...namesIn(route.path)],
    };
    routing._nodes.set(id, node);
    return {
      ...adaptLazy(routing, node, route, lazy),
      id,
      // These are the ids that the router would have given.
      children: children && adaptRoutes(routing, children, node, (at) => `${place}-${at}`),
    } as RouteObject;
  });
