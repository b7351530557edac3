import { type ComponentChildren, type ComponentType, type FunctionComponent, h, type VNode } from 'preact';
import type { Registrations } from '../../../core/types.js';
import { checkFunction } from '../../../dev/registrations.js';
import { checkMatch } from '../../../dev/routes.js';
import type { RouteMatch } from '../../state.js';
import { type RouteScope, scopeOfVisit, visitNamer } from '../../visit.js';
import { type PreactMatch, Visit } from './visit.js';

/** A route's component, which also describes its scope to `verify`. */
export type ScopedRoute<P> = FunctionComponent<P> & RouteScope;

/**
 * Makes a `scopedRoute` for any router, from a hook that reads that router.
 * @example
 * export const scopedRoute = createScopedRoute(() => {
 *   const [path, go] = useLocation();
 *   return { params: useParams(), navigate: (url, replace) => go(url, { replace }) };
 * });
 */
/* @__NO_SIDE_EFFECTS__ */
export const createScopedRoute =
  (useRoute: () => RouteMatch) =>
  <P extends object>(Page: ComponentType<P>, registrations?: Registrations): ScopedRoute<P> => {
    if (CHECKED) {
      checkFunction(useRoute, 'The hook given to createScopedRoute()');
      checkFunction(Page, 'The component given to scopedRoute()');
    }
    const nameVisit = visitNamer();
    const Route = (props: P): ComponentChildren => {
      const match: PreactMatch = useRoute();
      if (CHECKED) checkMatch(match);
      const key = nameVisit(match);
      const visit = h(Visit, { key, _name: key, _match: match, _registrations: registrations }, h(Page, props));
      return match._place?.(visit as VNode) ?? visit;
    };
    return Object.assign(Route, scopeOfVisit(registrations));
  };
