// The entry for preact-iso.

import type { ComponentType } from 'preact';
import { useLocation, useRoute } from 'preact-iso';
import { value } from '../core/lifetimes.js';
import type { Registration, Registrations } from '../core/types.js';
import { Navigate } from '../features/routes/tokens.js';
import type { Query, RouteMatch } from '../ui/route-state.js';
import { isSameQuery } from '../ui/visit.js';
import { useHeld } from './held.js';
import type { Element } from './internals.js';
import { createScopedRoute, type ScopedRoute } from './scoped-route.js';

export { Navigate, RouteParams } from '../features/routes/tokens.js';
export type { ScopedRoute };

/** What a router has matched. `path` is the part of the path that it was given, and `rest` what it left. */
interface Match {
  path?: string;
  rest?: string;
  params?: Record<string, string>;
  query?: Query;
  /** Only the location has this. */
  url?: string;
}

/**
 * What the routers and the location above an element offer, innermost first. It is read off the tree, because the two
 * routers have contexts of their own, and a nested router's match hides that of the one above.
 */
const offeredAbove = (element: Element | null | undefined): Match[] => {
  const offered: Match[] = [];
  for (; element; element = element.__) {
    const match = element.props?.value as Match | undefined;
    if (match?.query) offered.push(match);
  }
  return offered;
};

const segmentsOf = (path = ''): string[] => path.split('/').filter(Boolean);

/** For the router that is built on the browser's Navigation API, which offers no function of its own. */
const navigateNatively = (url: string, replace?: boolean): unknown =>
  navigation.navigate(url, { history: replace ? 'replace' : 'push' });

/** Only the URL has every value of a repeated key. A route that has been left has the query of an earlier URL. */
const searchOf = (offered: Match[], outermost: Match | undefined): string | undefined =>
  offered.find((each) => each.url && each.query === outermost?.query)?.url?.replace(/^[^?#]*|#.*/g, '');

const useMatch = (): RouteMatch => {
  const inContext = useRoute() as Match;
  const offered = offeredAbove(useHeld(0)._owner.__v);
  const matches = offered.filter((each) => each.params && 'rest' in each);
  const { params = {}, query, rest } = matches[0] ?? inContext;
  const whole = segmentsOf((matches.at(-1) ?? inContext).path);
  return {
    params,
    navigate: useLocation().route ?? navigateNatively,
    // The path that led here, without what a nested router takes.
    path: `/${whole.slice(0, whole.length - segmentsOf(rest).length).join('/')}`,
    // While the next route loads, a nested router sees the new query, and the one that has been left does not.
    query: matches.every((match) => isSameQuery(match.query, query)) ? query : undefined,
    search: USES.search ? searchOf(offered, matches.at(-1)) : undefined,
  };
};

/**
 * Gives a preact-iso route a scope of its own, tagged `'route'`. Leaving the route or changing its
 * parameters ends the scope; the query, the hash and a nested router's part of the path do not.
 * @example export default scopedRoute(ThreadPage, [singleton(Draft, [RouteParams], openDraft)]);
 */
/* @__NO_SIDE_EFFECTS__ */
export const scopedRoute = <P extends object>(Page: ComponentType<P>, registrations?: Registrations): ScopedRoute<P> =>
  createScopedRoute(useMatch)(Page, registrations);

/**
 * Provides `Navigate` outside routes, so that an app-wide service can go to a page. It needs no router above it.
 * @example createContainer([withNavigation(), singleton(Session, [Navigate])])
 */
/* @__NO_SIDE_EFFECTS__ */
export const withNavigation = (): Registration =>
  value(Navigate, (url, replace) => {
    // The router that is built on the Navigation API hears of this change, and the other hears the event.
    history[replace ? 'replaceState' : 'pushState'](null, '', url);
    dispatchEvent(new PopStateEvent('popstate'));
    // That one takes the event for a step back, and so would leave the page scrolled.
    if (!replace) scrollTo(0, 0);
  });
