// Compiled by types.test.js. Each line under @ts-expect-error must be refused.

import { createRootRouteWithContext, createRoute, createRouter } from '@tanstack/react-router';
import { awaited, createContainer, type Scope, token, value } from 'bough-di';
import { type ScopedArgs, scopedRouter } from 'bough-di/react-router';
import { scopedRouter as scopedTanStack } from 'bough-di/tanstack-router';
import { createBrowserRouter, createStaticHandler, type useLoaderData } from 'react-router';

const Count = token<number>('Count');
const root = createContainer();

const loader = ({ scope }: ScopedArgs) => ({ count: scope.get(Count) });
export const count: number = ({} as ReturnType<typeof useLoaderData<typeof loader>>).count;

scopedRouter(
  root,
  createBrowserRouter,
  [
    {
      path: ':id',
      provide: [value(Count, 1), awaited(Count)],
      scopeKey: (outer) => outer.get(Count),
      middleware: [({ scope }, next) => scope.get(Count).toFixed() && next()],
      action: ({ scope, params }) => scope.get(Count).toFixed() + params.id,
      children: [{ index: true, lazy: async () => ({ loader, provide: [] }) }],
    },
  ],
  { basename: '/app' },
).navigate('/');
export const routeCount: number = scopedRouter(root, createStaticHandler, []).dataRoutes.length;
// @ts-expect-error a token is no registration
scopedRouter(root, createBrowserRouter, [{ provide: [Count.name] }]);

const top = createRootRouteWithContext<{ scope: Scope }>()();
const page = createRoute({
  getParentRoute: () => top,
  path: '$id',
  staticData: { provide: value(Count, 1), scopeKey: (outer) => outer.get(Count) },
  loader: ({ context, params }) => ({ count: context.scope.get(Count), id: params.id }),
});
const router = scopedTanStack(createRouter({ routeTree: top.addChildren([page]), context: { scope: root } }));

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}

export const useCount = (): number => page.useLoaderData().count;
// @ts-expect-error the loader's data keeps its type
export const useText = (): string => page.useLoaderData().count;
// @ts-expect-error the context has no container
scopedTanStack(createRouter({ routeTree: createRootRouteWithContext<object>()(), context: {} }));
