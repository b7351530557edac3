// React Router, and Bough's entry for it.

import { callUnknown, markEscaped } from '../evaluate/give-up.js';
import type { Library } from '../evaluate/machine.js';
import type { RouterModel } from '../evaluate/routers.js';
import { computed, type Foreign, foreign, struct } from '../evaluate/values.js';
import { adviseOnNavigate, withNavigation } from './bindings.js';
import { natives } from './globals.js';

export const reactRouter: RouterModel = {
  roles: {
    Component: 'view',
    errorElement: 'fallback',
    ErrorBoundary: 'fallback',
    hydrateFallbackElement: 'fallback',
    HydrateFallback: 'fallback',
    lazy: 'lazy',
    handle: 'settings',
    middleware: 'handler',
    loader: 'handler',
    action: 'handler',
  },
  isOutlet: (name) => name === 'useOutlet',
  isRoute: ({ members }) =>
    members.has('Component') ||
    members.has('lazy') ||
    ((members.has('provide') || members.has('scopeKey')) &&
      ['path', 'index', 'children'].some((key) => members.has(key))) ||
    (members.has('path') && (members.has('loader') || members.has('action'))) ||
    (members.has('children') && ['handle', 'loader', 'middleware'].some((key) => members.has(key))),
  argumentWith: (scope) => struct([['scope', scope]], computed),
};

export const reactRouterEntry: Library = (machine) => [
  ['scopedRoute', machine.exportsOf('bough-react').get('scopedRoute')],
  ...natives({
    scopedRouter: ([root, , routes, options]): Foreign => {
      adviseOnNavigate(machine, 'For the container, list withNavigation() from bough-di/react-router.');
      markEscaped(machine, routes, 'toPackage');
      callUnknown(machine, [options]);
      return { ...foreign([routes]), opens: { scope: root, router: reactRouter, isTop: true } };
    },
    withNavigation: withNavigation(machine, 'Navigate', 'Revalidate'),
    describeRoutes: () => computed,
  }),
];
