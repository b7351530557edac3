// The entry for preact-iso.

import type { ComponentType } from 'preact';
import { useLocation, useRoute } from 'preact-iso';
import { value } from '../core/lifetimes.js';
import type { Registration, Registrations } from '../core/types.js';
import { Navigate } from '../features/routes/tokens.js';
import { useHeld } from './held.js';
import type { Element } from './internals.js';
import { createScopedRoute, type PreactMatch, type ScopedRoute } from './scoped-route.js';
import { checkPreactIso } from './versions.js';

export { Navigate, RouteParams } from '../features/routes/tokens.js';
export type { ScopedRoute };

/** What a router has matched. `path` is the part of the path that it was given, and `rest` what it left. */
interface Match {
  path?: string;
  rest?: string;
  params?: Record<string, string>;
  query?: object;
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
    const offer = Object(element.props?.value);
    // An app's own context may throw when a key that it lacks is read, so this only asks whether the key is there.
    if ('query' in offer) offered.push(offer);
  }
  return offered;
};

const segmentsOf = (path = ''): string[] => path.split('/').filter(Boolean);

/** For the router that is built on the browser's Navigation API, which offers no function of its own. */
const navigateNatively = (url: string, replace?: boolean): unknown =>
  navigation.navigate(url, { history: replace ? 'replace' : 'push' });

const useMatch = (): PreactMatch => {
  const inContext = useRoute() as Match;
  const inLocation = useLocation();
  const element = useHeld(0)._owner.__v;
  if (CHECKED) checkPreactIso(element);
  const offered = offeredAbove(element);
  const matches = offered.filter((each) => 'rest' in each && 'params' in each);
  const { params = {}, rest } = matches[0] ?? inContext;
  const whole = segmentsOf((matches.at(-1) ?? inContext).path);
  // Each URL has a query object of its own. A route that stays while the next one loads has that of an earlier URL.
  const current = matches[0]
    ? offered.find((each) => 'url' in each && !('rest' in each) && matches.every(({ query }) => query === each.query))
    : inLocation;
  return {
    params,
    navigate: inLocation.route ?? navigateNatively,
    // The path that led here, without what a nested router takes.
    path: `/${whole.slice(0, whole.length - segmentsOf(rest).length).join('/')}`,
    // Only the URL has every value of a repeated key.
    search: current?.url?.replace(/^[^?#]*|#.*/g, ''),
    _isLeft: !current,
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
