// Both routers behind one face. A route is { path, provide, scopeKey, guard, loader, View, Failure, split, children,
// extra }: its path has `:id` and `*`, its guard and loader take the scope, and `split` imports { provide, View }.

import * as tanStack from '@tanstack/react-router';
import * as forReactRouter from 'bough-di/react-router';
import * as forTanStack from 'bough-di/tanstack-router';
import { createElement as h } from 'react';
import * as reactRouter from 'react-router';

const home = { path: '/', View: () => 'home' };

const asRouteObject = ({ guard, loader, View, Failure, split, children, extra, ...rest }) => ({
  ...rest,
  middleware: guard && [async ({ scope }) => void (await guard(scope))],
  loader: loader && (async ({ scope }) => (await loader(scope)) ?? null),
  lazy: split && (async () => ({ provide: (await split()).provide, Component: (await split()).View })),
  Component: View,
  ErrorBoundary: Failure,
  children: children?.map(asRouteObject),
  ...extra,
});

export const withReactRouter = {
  name: 'React Router',
  splat: '*',
  Outlet: reactRouter.Outlet,
  redirect: reactRouter.redirect,
  useData: reactRouter.useLoaderData,
  withNavigation: forReactRouter.withNavigation,
  treeOf: (routes) => [
    { HydrateFallback: () => null, errorElement: 'top', children: [home, ...routes].map(asRouteObject) },
  ],
  describe: forReactRouter.describeRoutes,
  client(root, tree, url, { base, ...options } = {}) {
    const all = { initialEntries: [url], basename: base, ...options };
    const router = forReactRouter.scopedRouter(root, reactRouter.createMemoryRouter, tree, all);
    return {
      router,
      element: h(reactRouter.RouterProvider, { router }),
      go: (to) => router.navigate(to),
      reload: () => router.revalidate(),
      preload: (path, query) => router.fetch('preload', '0', `${path}?${new URLSearchParams(query)}`),
      url: () => reactRouter.createPath(router.state.location),
    };
  },
  async server(root, tree, url) {
    const handler = forReactRouter.scopedRouter(root, reactRouter.createStaticHandler, tree);
    const context = await handler.query(new Request(`http://localhost${url}`));
    const router = reactRouter.createStaticRouter(handler.dataRoutes, context);
    return Object.assign(
      { element: h(reactRouter.StaticRouterProvider, { router, context, hydrate: false }) },
      context,
    );
  },
};

const asTanStackRoute = (parent) => (spec, index) => {
  const { path, provide, scopeKey, guard, loader, View, Failure, split, children = [], extra } = spec;
  const route = tanStack.createRoute({
    getParentRoute: () => parent,
    ...(path ? { path: path.replace(/[:*]/g, '$') } : { id: `_${index}` }),
    staticData: { provide: split ?? provide, scopeKey },
    beforeLoad: guard && (async ({ context }) => void (await guard(context.scope))),
    loader: loader && (({ context }) => loader(context.scope)),
    component: split ? tanStack.lazyRouteComponent(split, 'View') : View,
    errorComponent: Failure,
    ...extra,
  });
  return route.addChildren(children.map(asTanStackRoute(route)));
};

const tanStackRouter = (root, routeTree, url, options) => {
  const history = tanStack.createMemoryHistory({ initialEntries: [url] });
  return forTanStack.scopedRouter(tanStack.createRouter({ routeTree, history, context: { scope: root }, ...options }));
};

export const withTanStack = {
  name: 'TanStack Router',
  splat: '_splat',
  Outlet: tanStack.Outlet,
  redirect: (to) => tanStack.redirect({ to }),
  useData: () => tanStack.useLoaderData({ strict: false }),
  withNavigation: forTanStack.withNavigation,
  treeOf(routes) {
    const top = tanStack.createRootRoute({ errorComponent: ({ error }) => `top ${error.code ?? ''}`.trim() });
    return top.addChildren([home, ...routes].map(asTanStackRoute(top)));
  },
  describe: forTanStack.describeRoutes,
  client(root, tree, url, { base, ...options } = {}) {
    const router = tanStackRouter(root, tree, url, { isServer: false, basepath: base, ...options });
    return {
      router,
      element: h(tanStack.RouterProvider, { router }),
      go: (href) => router.navigate({ href }),
      reload: () => router.invalidate(),
      preload: (to, search) => router.preloadRoute({ to, search }),
      url: () => router.history.location.href,
    };
  },
  async server(root, tree, url) {
    const router = tanStackRouter(root, tree, url, { isServer: true });
    await router.load();
    return { element: h(tanStack.RouterProvider, { router }) };
  },
};
