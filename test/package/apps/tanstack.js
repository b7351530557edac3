// These come first, so that the bundle has them in one order with Bough and without. Another order compresses differently.
import 'react-dom/client';
import '@tanstack/react-router';

import { createRootRoute, createRoute, createRouter, RouterProvider } from '@tanstack/react-router';
import { createContainer, singleton } from 'bough-di';
import { scopedRouter } from 'bough-di/tanstack-router';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Login, orderPage, orderServices, session, totalIn } from './shop.js';

const top = createRootRoute();
const layout = createRoute({ getParentRoute: () => top, id: 'session', staticData: session });
const order = createRoute({
  getParentRoute: () => layout,
  path: '/orders/$id',
  staticData: { provide: orderServices },
  loader: ({ context }) => totalIn(context.scope),
  component: () => orderPage(order.useLoaderData()),
});
const routeTree = top.addChildren([layout.addChildren([order])]);
const router = scopedRouter(createRouter({ routeTree, context: { scope: createContainer(singleton(Login)) } }));

createRoot(document.body).render(createElement(RouterProvider, { router }));
