// The checked build's tests of what `scopedRouter` is given.

import type { Scope } from '../core/types.js';
import { checkFunction, describe, invalid, isScope } from './registrations.js';

export const checkRouteArray = (routes: unknown): void => {
  const isJsx = (given: unknown): boolean => typeof given === 'object' && !!given && '$$typeof' in given;
  if ([routes].flat().some(isJsx)) {
    throw invalid(
      undefined,
      'scopedRouter() needs route objects, but got JSX. Pass createRoutesFromElements(<Route … />), and write a ' +
        "route's list as handle={{ provide }}.",
    );
  }
  if (Array.isArray(routes) && routes.every((route) => typeof route === 'object' && route)) return;
  const given = Array.isArray(routes) ? 'one of them is not an object' : `got ${describe(routes)}`;
  throw invalid(
    undefined,
    `scopedRouter() needs an array of routes, as in scopedRouter(root, createBrowserRouter, routes), but ${given}.`,
  );
};

/** Checks what the second argument of React Router's `scopedRouter` has returned. */
export const checkCreatedRouter = (router: unknown): void => {
  if (typeof router === 'object' && router && ('subscribe' in router || 'query' in router)) return;
  throw invalid(
    undefined,
    `The second argument of scopedRouter() returned ${describe(router)}, which is not a router. Pass createBrowserRouter, ` +
      'createHashRouter, createMemoryRouter or createStaticHandler.',
  );
};

export const checkTanStackRouter = (router: unknown): void => {
  if (typeof router === 'object' && router && 'routesById' in router) return;
  throw invalid(
    undefined,
    `scopedRouter() needs a TanStack router, but got ${describe(router)}. Write ` +
      'scopedRouter(createRouter({ routeTree, context: { scope: root } })).',
  );
};

export const checkScopeKey = (scopeKey: unknown, path: string): void => {
  if (scopeKey === undefined || scopeKey === null) return;
  checkFunction(scopeKey, `The scopeKey of the route ${path}, as in scopeKey: (outer) => outer.get(Auth).userId,`);
};

/** Checks the module that TanStack's `provide: () => import(…)` has fetched. */
export const checkListModule = (module: unknown, path: string): void => {
  if ((module as { provide?: unknown } | undefined)?.provide !== undefined) return;
  throw invalid(
    undefined,
    `The chunk with the list of the route ${path} does not export provide. Write export const provide = [ … ] there.`,
  );
};

/** Checks what React Router's `lazy: { provide }` has fetched. */
export const checkLazyList = (list: unknown, path: string): void => {
  if (list !== undefined && (list as Record<symbol, unknown> | null)?.[Symbol.toStringTag] !== 'Module') return;
  throw invalid(
    undefined,
    `lazy.provide of the route ${path} must resolve to a list, but gave ${list ? 'a module' : 'undefined'}. Export ` +
      "provide from the chunk, and write provide: async () => (await import('./page')).provide.",
  );
};

export const warnOfNoRouter = (): void =>
  console.warn(
    'Navigate and Revalidate did nothing, because their container has no router yet. List withNavigation() in the ' +
      'container that you give to scopedRouter(), and navigate only after that call.',
  );

interface ProviderState {
  _props?: unknown;
  _purpose: unknown;
  _scope?: Scope | undefined;
}

/**
 * Throws if a provider is between a route and `outer`, the scope in which the router created the route's scope. `above`
 * is the nearest provider around the route.
 */
export const checkAboveOutlet = (above: ProviderState | undefined, path: string | undefined, outer: unknown): void => {
  const isProvider = above && above._purpose === above._scope;
  if (!above?._props && !(isProvider && above._scope !== outer)) return;
  throw invalid(
    undefined,
    `A <${isProvider ? 'ServiceProvider' : 'ServiceScope'}> is around the outlet of the route ${path}, which has a list ` +
      "of its own. The router creates that route's scope before anything renders, so it would not see those services. " +
      "Move them to the provide list of the layout's route.",
  );
};

export const checkRouterContext = (scope: unknown): void => {
  if (isScope(scope)) return;
  throw invalid(
    undefined,
    "scopedRouter() needs the container in the router's context, as in createRouter({ routeTree, context: { scope: " +
      'root } }). The context of <RouterProvider> comes too late.',
  );
};
