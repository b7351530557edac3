import { type ComponentType, type FunctionComponent, h, type VNode } from 'preact';
import { useRoute } from 'preact-iso';
import { checkFunction } from '../checks/registrations.js';
import { value } from '../core/lifetimes.js';
import { token } from '../core/token.js';
import type { Registrations, Token } from '../core/types.js';
import { ServiceScope } from './service-scope.js';

/**
 * The parameters of the nearest `scopedRoute`, such as `{ id: '7' }` for `/thread/:id`.
 * @example singleton(Draft, [RouteParams], ({ id }) => openDraft(id))
 */
export const RouteParams: Token<Readonly<Record<string, string>>> = /* @__PURE__ */ token('RouteParams');

/** A route's component, which also describes its scope to `verify`. */
export type ScopedRoute<P> = FunctionComponent<P> & { readonly tag: 'route'; readonly provide: Registrations };

const segmentsOf = (path = ''): string[] => path.split('/').filter(Boolean);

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
  const provideFor = (params: Record<string, string>): Registrations => [value(RouteParams, params), registrations];

  const Route = (props: P): VNode => {
    const { path, rest, params = {} } = useRoute() as { path?: string; rest?: string; params?: Record<string, string> };
    // The router reuses an instance for any route with this component, so the key has the path too.
    const segments = segmentsOf(path);
    const key = JSON.stringify([id, segments.slice(0, segments.length - segmentsOf(rest).length), params]);
    return h(ServiceScope, { key, tag: 'route', provide: provideFor(params) }, h(Page, props)) as VNode;
  };
  return Object.assign(Route, { tag: 'route' as const, provide: provideFor({}) });
};
