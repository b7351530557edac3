import * as ReactRouter from 'react-router';
import type { Scope } from '../../../core/types.js';
import { checkFunction, checkScope } from '../../../dev/registrations.js';
import { checkCreatedRouter } from '../../../dev/routers.js';
import { refuseRouter } from '../../../dev/versions.js';
import { describeRoute, type RouteDescription, type RouteNode } from '../nodes.js';
import { reviewLoads } from './handlers.js';
import { adaptRoutes, scopeOptionsOf } from './routes.js';
import { attach, createDataRouting, nodeOf, sync } from './routing.js';
import type { Discover, ScopedOptions, ScopedRouteObject } from './types.js';

const findNode = (routes: ReactRouter.RouteObject[] = [], id: string | null): RouteNode | undefined =>
  routes.map((route) => (route.id === id ? nodeOf(route) : findNode(route.children, id))).find(Boolean);

/**
 * Makes a router whose routes may have a `provide` list, and whose middleware, loaders and actions get a `scope`. It
 * provides `root` to its pages.
 * @example const router = scopedRouter(root, createBrowserRouter, routes);
 */
export const scopedRouter = <RouterOptions, Router>(
  root: Scope,
  create: (routes: ReactRouter.RouteObject[], options?: RouterOptions) => Router,
  routes: ScopedRouteObject[],
  options?: NoInfer<ScopedOptions<RouterOptions>>,
): Router => {
  if (CHECKED) {
    checkScope(root, 'scopedRouter()');
    checkFunction(create, 'The second argument of scopedRouter(), such as createBrowserRouter,');
    if (!('RouterContextProvider' in ReactRouter)) refuseRouter('bough-di/react-router', 'React Router 7.10');
  }
  const routing = createDataRouting(root);
  const adaptUnder = (id: string | null, more: unknown): ReactRouter.RouteObject[] =>
    adaptRoutes(routing, more as ScopedRouteObject[], findNode(routing._router?.routes, id));

  const discover = (options as { patchRoutesOnNavigation?: Discover } | undefined)?.patchRoutesOnNavigation;
  const patchRoutesOnNavigation: ReactRouter.PatchRoutesOnNavigationFunction = async (args) => {
    // The first call comes before `create` has returned the router, whose routes are needed.
    if (!routing._router) await undefined;
    await discover?.({ ...args, patch: (id, more) => args.patch(id, adaptUnder(id, more)) });
  };
  const router = create(adaptRoutes(routing, routes), {
    ...options,
    patchRoutesOnNavigation: discover && patchRoutesOnNavigation,
  } as RouterOptions) as ReactRouter.DataRouter;
  if (CHECKED) checkCreatedRouter(router);

  // A static handler has no state. On a server, the request's container disposes the scopes.
  if (router.state) {
    const { patchRoutes } = router;
    router.patchRoutes = (id, more, ...rest) => patchRoutes(id, adaptUnder(id, more), ...rest);
    attach(routing, router, () => {
      sync(routing);
      reviewLoads(routing);
    });
  }
  return router as Router;
};

/**
 * The scopes of some routes, for `verify`. It fetches the lists of lazy routes.
 * @example expect(verify(services, await describeRoutes(routes))).toEqual([]);
 */
export const describeRoutes = async (routes: ScopedRouteObject[] = []): Promise<RouteDescription[]> => {
  const described = routes.map(async ({ lazy, children, ...route }) => {
    const own = scopeOptionsOf(route);
    const more = scopeOptionsOf(
      typeof lazy === 'function'
        ? await lazy()
        : { provide: await lazy?.provide?.(), scopeKey: (await lazy?.scopeKey?.()) ?? undefined },
    );
    const options = { provide: own.provide || more.provide, scopeKey: own.scopeKey ?? more.scopeKey };
    return describeRoute(options, await describeRoutes(children));
  });
  return (await Promise.all(described)).flat();
};
