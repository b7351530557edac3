// These come first, so that the bundle has them in one order with Bough and without. Another order compresses differently.
import 'react-dom/client';
import 'react-router';

import { createContainer, singleton } from 'bough-di';
import { scopedRouter } from 'bough-di/react-router';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider, useLoaderData } from 'react-router';
import { Login, orderPage, orderServices, session, totalIn } from './shop.js';

const order = {
  path: '/orders/:id',
  provide: orderServices,
  loader: ({ scope }) => totalIn(scope),
  Component: () => orderPage(useLoaderData()),
};
const router = scopedRouter(createContainer(singleton(Login)), createBrowserRouter, [
  { ...session, children: [order] },
]);

createRoot(document.body).render(createElement(RouterProvider, { router }));
