import * as ReactRouter from 'react-router';
import { checkFunction, checkScope } from '../../checks/registrations.js';
import { refuseRouter } from '../../checks/versions.js';
import type { Scope } from '../../core/types.js';
import { describeRoute, type RouteDescription } from '../nodes.js';
import { Pages } from '../pages.js';
import type { Routing } from './elements.js';
import { adaptRoutes, scopeOptionsOf } from './routes.js';
import { strategyFor } from './strategy.js';
import type { Discover, ScopedOptions, ScopedRouteObject } from './types.js';

interface Options {
  basename?: string;
  dataStrategy?: ReactRouter.DataStrategyFunction;
  patchRoutesOnNavigation?: Discover;
}

/**
 * Makes a router whose routes may have a `provide` list, and whose middleware, loaders and actions get a `scope`. It
 * offers `root` to its pages.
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
  const { basename = '', dataStrategy, patchRoutesOnNavigation: discover } = (options ?? {}) as Options;
  const routing = new Pages(root, {
    _navigate(url, replace = false, node, pathname) {
      // The router would keep the path of the page that is being left.
      const path = pathname && /^[?#]/.test(url) ? pathname.slice(basename.replace(/\/$/, '').length) : '';
      return router.navigate(path + url, { replace, fromRouteId: node._id });
    },
  }) as Routing;
  routing._nodes = new Map();

  const patchRoutesOnNavigation: ReactRouter.PatchRoutesOnNavigationFunction = (args) =>
    discover?.({
      ...args,
      patch(id, more) {
        const idAt = (index: number, path?: string): string =>
          `${id}/${path ?? more[index]?.children?.[0]?.path}/${index}`;
        args.patch(id, adaptRoutes(routing, more, routing._nodes.get(id ?? ''), idAt));
      },
    });
  const router = create(adaptRoutes(routing, routes, undefined, String), {
    ...options,
    dataStrategy: strategyFor(routing, dataStrategy),
    patchRoutesOnNavigation: discover && patchRoutesOnNavigation,
  } as RouterOptions) as ReactRouter.DataRouter;

  const { dispose } = router;
  routing._isClient = !!dispose;
  router.dispose &&= () => {
    dispose();
    routing._end();
  };
  return router as Router;
};

/**
 * The scopes of some routes, for `verify`. It fetches the lists of lazy routes.
 * @example expect(verify(services, await describeRoutes(routes))).toEqual([]);
 */
export const describeRoutes = async (routes: ScopedRouteObject[] = []): Promise<RouteDescription[]> => {
  const described = routes.map(async ({ lazy, children, ...route }) => {
    const more = typeof lazy === 'function' ? await lazy() : { provide: await lazy?.provide?.() };
    return describeRoute(scopeOptionsOf(route).provide || scopeOptionsOf(more).provide, await describeRoutes(children));
  });
  return (await Promise.all(described)).flat();
};
