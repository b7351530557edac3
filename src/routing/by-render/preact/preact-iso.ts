// The entry for preact-iso.

import { type ComponentType, options } from 'preact';
import { useLocation, useRoute } from 'preact-iso';
import { value } from '../../../core/lifetimes.js';
import type { Registration, Registrations } from '../../../core/types.js';
import { useHookState } from '../../../preact/hook-state.js';
import type { Element, Options } from '../../../preact/internals.js';
import type { Owner } from '../../../preact/model.js';
import { checkPreactIso } from '../../../preact/versions.js';
import { Navigate } from '../../tokens.js';
import { keepingPreviousPage, type Pages } from './previous-page.js';
import { createScopedRoute, type ScopedRoute } from './scoped-route.js';
import type { PreactMatch } from './visit.js';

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

const contextValueOf = (element: Element): Match => Object(element.props?.value);

/**
 * The context providers of the routers and the location above an element, innermost first. They are read off the tree,
 * because the two routers have contexts of their own, and a nested router's match hides that of the one above.
 */
const providersAbove = (element: Element | null | undefined): Element[] => {
  const providers: Element[] = [];
  for (; element; element = element.__) {
    // An app's own context may throw when a key that it lacks is read, so this only asks whether the key is there.
    if ('query' in contextValueOf(element)) providers.push(element);
  }
  return providers;
};

const isMatch = (given: Match): boolean => 'rest' in given && 'params' in given;

const segmentsOf = (path = ''): string[] => path.split('/').filter(Boolean);

/** For the router that is built on the browser's Navigation API, which has no `route` function. */
const navigateNatively = (url: string, replace?: boolean): unknown =>
  navigation.navigate(url, { history: replace ? 'replace' : 'push' });

interface RouteMemory extends Pages {
  /** The match of the last render in which the route had not been left. */
  _match?: PreactMatch;
}

const useMatch = (): PreactMatch => {
  const inContext = useRoute() as Match;
  const inLocation = useLocation();
  const route: Owner & RouteMemory = useHookState(0)._owner;
  if (CHECKED) checkPreactIso(route.__v);
  const providers = providersAbove(route.__v);
  const values = providers.map(contextValueOf);
  const matches = values.filter(isMatch);
  const { params = {}, rest } = matches[0] ?? inContext;
  const whole = segmentsOf((matches.at(-1) ?? inContext).path);
  // Each URL has a query object of its own. A route that stays while the next one loads has that of an earlier URL.
  const current = matches[0]
    ? values.find((each) => 'url' in each && !isMatch(each) && matches.every(({ query }) => query === each.query))
    : inLocation;
  if (current || !route._match) {
    route._match = {
      params,
      navigate: inLocation.route ?? navigateNatively,
      // The path that led here, without what a nested router takes.
      path: `/${whole.slice(0, whole.length - segmentsOf(rest).length).join('/')}`,
      // Only the URL has every value of a repeated key.
      search: current?.url?.replace(/^[^?#]*|#.*/g, ''),
    };
  }
  const provider = providers[values.findIndex(isMatch)];
  const isServer = USES.server && (options as Options).__s;
  return { ...route._match, ...(provider && !isServer && keepingPreviousPage(route, provider)), _isLeft: !current };
};

/**
 * Gives a preact-iso route a scope of its own, tagged `'route'`. Leaving the route or changing its
 * parameters disposes the scope. A change to the query, the hash or a nested router's part of the path does not.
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
    // preact-iso has two routers. The one on the Navigation API sees the history change, and the other needs the event.
    history[replace ? 'replaceState' : 'pushState'](null, '', url);
    dispatchEvent(new PopStateEvent('popstate'));
    // A router treats `popstate` as a step back and keeps the scroll position, so a new page is scrolled to the top here.
    if (!replace) scrollTo(0, 0);
  });
