import { type AnyRoute, type AnyRouter, useRouter } from '@tanstack/react-router';
import * as React from 'react';
import { checkRouterContext } from '../../checks/routes.js';
import { refuseRouter } from '../../checks/versions.js';
import type { Registrations, Scope } from '../../core/types.js';
import { describeRoute, type RouteDescription } from '../nodes.js';
import { Offer } from '../offer.js';
import { adapt, routingKey } from './routes.js';
import { Routing } from './routing.js';

export type { RouteDescription } from '../nodes.js';

declare module '@tanstack/react-router' {
  interface StaticDataRouteOption {
    /** The route's list, or a function that imports a module which exports it as `provide`. */
    provide?: Registrations | (() => Promise<{ provide: Registrations }>);
    /** Asked with the scope above at each load. A new value gives a new scope, here and below. */
    scopeKey?: (outer: Scope) => unknown;
  }
}

/** Offers the container to the pages. A router loads its first page only as it mounts, so a new one has a new key. */
const InnerWrap = ({ children }: { children: React.ReactNode }): React.ReactElement => {
  const routing: Routing = useRouter().options.context[routingKey];
  const Own = routing._InnerWrap;
  return React.createElement(
    Offer,
    { key: routing._id, _pages: routing },
    Own ? React.createElement(Own, { children }) : children,
  );
};

/**
 * Gives a scope to each route that has `staticData.provide`. The container is the router's `context.scope`, and the
 * router offers it to its pages.
 * @example const router = scopedRouter(createRouter({ routeTree, context: { scope: root } }));
 */
// A parameter of the type `Router & { … }` would make the app's `Register` declaration circular.
export const scopedRouter = <Router extends { routeTree: { types: { routerContext: { scope: Scope } } } }>(
  given: Router,
): Router => {
  const router = given as unknown as AnyRouter;
  const { context } = router.options;
  if (CHECKED) {
    checkRouterContext(context?.scope);
    // Only the older versions have this method.
    if ('cancelMatch' in router) refuseRouter('bough-di/tanstack-router', 'TanStack Router 1.171');
  }
  if (context[routingKey]) return given;
  const routing = new Routing(context.scope, router);
  for (const route of Object.values(router.routesById)) adapt(route as AnyRoute);
  routing._InnerWrap = router.options.InnerWrap;
  router.update({ context: { ...context, [routingKey]: routing }, InnerWrap });
  return given;
};

/**
 * The scopes of a route tree, for `verify`. It fetches the lists that are in chunks.
 * @example expect(verify(services, await describeRoutes(routeTree))).toEqual([]);
 */
export const describeRoutes = async (route: AnyRoute): Promise<RouteDescription[]> => {
  const provide = route.options.staticData?.provide;
  const children = await Promise.all(Object.values<AnyRoute>(route.children ?? {}).map(describeRoutes));
  return describeRoute(typeof provide === 'function' ? (await provide()).provide : provide, children.flat());
};
