// The checked build's tests of routes and their lists.

import { entriesIn } from '../core/extend/registrations.js';
import type { Registrations, Scope } from '../core/types.js';
import { invalid, isScope } from './registrations.js';

const awaitedElsewhere = (advice = ''): Error =>
  invalid(
    { name: 'awaited' },
    `awaited() belongs in a route's list, since only a route waits for it.${advice} Elsewhere use useAsyncService or getAsync.`,
  );

export const checkAwaitedIn = (scope: Scope): void => {
  if (scope.tag !== 'route') throw awaitedElsewhere();
};

/** Refuses `awaited` in the list of a `<ServiceScope>`, whose tag would pass `checkAwaitedIn`. */
export const checkNotAwaited = (list: Registrations, tag: unknown): void => {
  if (tag === 'route' && entriesIn(list).some((entry) => entry._kind === 'awaited'))
    throw awaitedElsewhere(" A <ServiceScope> does not wait, even with the tag 'route', so use scopedRoute().");
};

export const warnOfNoSearch = (): void =>
  console.warn('RouteSearch stays empty, since the hook given to createScopedRoute() does not return search.');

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
