import type { Library } from '../evaluate/machine.js';
import type { RouterModel } from '../evaluate/routers.js';
import type { BuildSettings } from '../read/settings.js';

import { routeTokens, uiBinding } from './bindings.js';
import { container } from './container.js';
import { discovery } from './discovery.js';
import { globals } from './globals.js';
import { preact, server, signals } from './preact.js';
import { preactIso } from './preact-iso.js';
import { reactRouter, reactRouterEntry } from './react-router.js';

import { tanStackEntry, tanStackRouter } from './tanstack-router.js';

/** The models of the libraries that the check knows, by the names in `names.ts`. */
export const librariesWith = (settings: BuildSettings): Record<string, Library> => ({
  globals: globals(settings),
  bough: (machine) => [...container(machine), ...discovery(machine), ...routeTokens(machine)],
  'bough-preact': uiBinding('preact'),
  'bough-react': uiBinding('react'),
  'react-router': reactRouterEntry,
  'tanstack-router': tanStackEntry,
  preact,
  'preact-iso': preactIso,
  server,
  signals,
});

/** What routers have in common, wouter among them: an `Outlet`, a `Route` element, and tables of objects. */
const anyRouter: RouterModel = {
  roles: { element: 'view', component: 'view', render: 'view', children: 'below' },
  isOutlet: (name) => /^\w*Outlet$/.test(name),
  isRouteElement: (name) => name.endsWith('Route'),
  isRoute: ({ members }) =>
    members.has('element') || members.has('component') || (members.has('path') && members.has('children')),
};

/** A router's package is not read. It is known by the names and the shapes that it uses. */
export const routers: readonly RouterModel[] = [anyRouter, reactRouter, tanStackRouter];
