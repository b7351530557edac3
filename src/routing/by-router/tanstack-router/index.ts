import { type AnyRoute, type AnyRouteMatch, type AnyRouter, useMatches, useRouter } from '@tanstack/react-router';
import * as React from 'react';
import type { Registrations, Scope } from '../../../core/types.js';
import { checkRouterContext, checkTanStackRouter } from '../../../dev/routers.js';
import { refuseRouter } from '../../../dev/versions.js';
import { useCommit } from '../../../react/effects.js';
import { useRouterScope } from '../components.js';
import { describeRoute, type RouteDescription } from '../nodes.js';
import { commitPage } from '../pages.js';
import { expectMount } from '../routing.js';
import { adapt, routingKey } from './routes.js';
import { createTanStackRouting, pageOf, type TanStackRouting } from './routing.js';

export { withNavigation } from '../navigation.js';
export type { RouteDescription } from '../nodes.js';

declare module '@tanstack/react-router' {
  interface StaticDataRouteOption {
    /** The route's list, or a function that imports a module which exports it as `provide`. */
    provide?: Registrations | (() => Promise<{ provide: Registrations }>);
    /** Called with the scope above at each load. A new value gives a new scope, here and below. */
    scopeKey?: (outer: Scope) => unknown;
  }
}

/** The router's `InnerWrap`, which provides the container and the page of the matches that are being rendered. */
const InnerWrap = ({ children }: { children: React.ReactNode }): React.ReactElement => {
  const routing: TanStackRouting = useRouter().options.context[routingKey];
  // Structural sharing would copy the loaders' data, which is told apart by its identity.
  const matches = useMatches({ structuralSharing: false }) as AnyRouteMatch[];
  expectMount(routing);
  const page = pageOf(routing, matches);
  useCommit(() => commitPage(page, !routing._isLoading));
  const Own: React.ElementType = routing._innerWrap ?? React.Fragment;
  // A router loads its first page only as it mounts, so each router has a key of its own.
  return useRouterScope(routing, page, React.createElement(Own, { key: routing._id, children }));
};

/**
 * Gives a scope to each route that has `staticData.provide`. The container is the router's `context.scope`, and the
 * router provides it to its pages.
 * @example const router = scopedRouter(createRouter({ routeTree, context: { scope: root } }));
 */
// A parameter of the type `Router & { … }` would make the app's `Register` declaration circular.
export const scopedRouter = <Router extends { routeTree: { types: { routerContext: { scope: Scope } } } }>(
  given: Router,
): Router => {
  const router = given as unknown as AnyRouter;
  if (CHECKED) {
    checkTanStackRouter(router);
    checkRouterContext(router.options.context?.scope);
    // Only the older versions have this method.
    if ('cancelMatch' in router) refuseRouter('bough-di/tanstack-router', 'TanStack Router 1.171');
  }
  const { update, options } = router;
  if (options.context[routingKey]) return given;
  const routing = createTanStackRouting(options.context.scope, router);
  for (const route of Object.values(router.routesById)) adapt(route as AnyRoute);
  // A new context replaces the old one, and would lose the key.
  router.update = (changes) =>
    update({ ...changes, context: { ...(changes.context ?? router.options.context), [routingKey]: routing } });
  router.update({ InnerWrap } as never);
  return given;
};

/**
 * The scopes of a route tree, for `verify`. It fetches the lists that are in chunks.
 * @example expect(verify(services, await describeRoutes(routeTree))).toEqual([]);
 */
export const describeRoutes = async (route: AnyRoute): Promise<RouteDescription[]> => {
  const { provide, scopeKey } = route.options.staticData ?? {};
  const children = await Promise.all(Object.values<AnyRoute>(route.children ?? {}).map(describeRoutes));
  const list = typeof provide === 'function' ? (await provide()).provide : provide;
  return describeRoute({ provide: list, scopeKey }, children.flat());
};
