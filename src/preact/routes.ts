import { type ComponentChildren, type ComponentType, type FunctionComponent, h, type VNode } from 'preact';
import { useLocation, useRoute } from 'preact-iso';
import { checkFunction } from '../checks/registrations.js';
import { value } from '../core/lifetimes.js';
import { token } from '../core/token.js';
import type { Registrations, Token } from '../core/types.js';
import type { Element, Instance } from './internals.js';
import { type Query, RouteState } from './route-state.js';
import { ServiceScope } from './service-scope.js';
import { useScope } from './use-scope.js';

/**
 * The parameters of the nearest `scopedRoute`, such as `{ id: '7' }` for `/thread/:id`.
 * @example singleton(Draft, [RouteParams], ({ id }) => openDraft(id))
 */
export const RouteParams: Token<Readonly<Record<string, string>>> = /* @__PURE__ */ token('RouteParams');

/**
 * Goes to a URL, from a service in a `scopedRoute`. With `replace` it adds no entry to the history.
 * @example singleton(Logout, [Navigate], (navigate) => () => navigate('/login', true))
 */
export const Navigate: Token<(url: string, replace?: boolean) => void> = /* @__PURE__ */ token('Navigate');

/** A route's component, which also describes its scope to `verify`. */
export type ScopedRoute<P> = FunctionComponent<P> & { readonly tag: 'route'; readonly provide: Registrations };

/** What a router has matched. `path` is the part of the path that it was given, and `rest` what it left. */
interface Match {
  path?: string;
  rest?: string;
  params?: Record<string, string>;
  query?: Query;
}

/**
 * The matches of the routers round an element, innermost first. They are read off the tree, because the
 * two routers have contexts of their own, and a nested one's match hides that of the one above.
 */
const matchesAbove = (element: Element | null | undefined): Match[] => {
  const matches: Match[] = [];
  for (; element; element = element.__) {
    const match = element.props?.value as Match | undefined;
    if (Object(match) === match && 'rest' in (match as Match) && match?.params && match.query) matches.push(match);
  }
  return matches;
};

const segmentsOf = (path = ''): string[] => path.split('/').filter(Boolean);

const isSameQuery = (first: Query = {}, second: Query = {}): boolean =>
  JSON.stringify(first) === JSON.stringify(second);

/** For the router that is built on the browser's Navigation API. */
const navigateNatively = (url: string, replace?: boolean): unknown =>
  navigation.navigate(url, { history: replace ? 'replace' : 'push' });

/** Passes a new query on before the page renders, so that a service built in that render has it too. */
const Inside = ({ query, children }: { query: Query | false; children?: ComponentChildren }): ComponentChildren => {
  const scope = useScope();
  const state = !scope.disposed && scope.get(RouteState);
  if (state && query && !isSameQuery(state._query, query)) {
    state._query = query;
    state._onChange?.(query);
  }
  return children;
};

let count = 0;

/**
 * Gives a preact-iso route a scope of its own, tagged `'route'`. Leaving the route or changing its
 * parameters ends the scope; the query, the hash and a nested router's part of the path do not.
 * @example export default scopedRoute(ThreadPage, [singleton(Draft, [RouteParams], openDraft)]);
 */
/* @__NO_SIDE_EFFECTS__ */
export const scopedRoute = <P extends object>(
  Page: ComponentType<P>,
  registrations?: Registrations,
): ScopedRoute<P> => {
  if (CHECKED) checkFunction(Page, 'The component given to scopedRoute()');
  // A hot reload swaps this function into the old instance, and the new id ends the old scope.
  const id = count++;
  const provideFor = (params = {}, query = {}, navigate = navigateNatively, segments?: string[]): Registrations => [
    value(RouteParams, params),
    value(Navigate, navigate),
    value(RouteState, { _query: query, _segments: segments }),
    registrations,
  ];

  function Route(this: Instance, props: P): VNode {
    const inContext = useRoute() as Match;
    const matches = matchesAbove(this.__v);
    const own = matches[0] ?? inContext;
    const { params = {}, query = {} } = own;
    // A router reuses an instance for any route with this component, so the key has the path that led here.
    const whole = segmentsOf((matches.at(-1) ?? own).path);
    const segments = whole.slice(0, whole.length - segmentsOf(own.rest).length);
    const key = JSON.stringify([id, segments, params]);
    // While the next route loads, a nested router sees the new query, and the one that has been left does not.
    const isCurrent = matches.every((match) => isSameQuery(match.query, query));
    return h(
      ServiceScope,
      { key, tag: 'route', provide: provideFor(params, query, useLocation().route, segments) },
      h(Inside, { query: isCurrent && query }, h(Page, props)),
    ) as VNode;
  }
  return Object.assign(Route as FunctionComponent<P>, { tag: 'route' as const, provide: provideFor() });
};
