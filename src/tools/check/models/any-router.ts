// What routers have in common, wouter among them: an `Outlet`, a `Route` element, and tables of objects.

import type { RouterModel } from '../evaluate/routers.js';

export const anyRouter: RouterModel = {
  roles: { element: 'view', component: 'view', render: 'view', children: 'below' },
  isOutlet: (name) => /^\w*Outlet$/.test(name),
  isRouteElement: (name) => name.endsWith('Route'),
  isRoute: ({ members }) =>
    members.has('element') || members.has('component') || (members.has('path') && members.has('children')),
};
