import * as React from 'react';
import type { Registrations } from '../../../core/types.js';
import { checkFunction } from '../../../dev/registrations.js';
import { checkComponent, checkMatch } from '../../../dev/routes.js';
import type { RouteMatch } from '../../state.js';
import { type RouteScope, scopeOfVisit, visitNamer } from '../../visit.js';
import { Visit } from './visit.js';

/** The component that `scopedRoute` returns. You can also pass it to `verify`, to check the route's services. */
export type ScopedRoute<P> = ((props: P) => React.ReactElement) & RouteScope;

/**
 * Creates a `scopedRoute` function for any router. Pass it a hook that reads the current route from that router.
 * @example
 * export const scopedRoute = createScopedRoute(() => {
 *   const navigate = useNavigate();
 *   return { params: useParams(), navigate: (url, replace) => navigate(url, { replace }) };
 * });
 */
/* @__NO_SIDE_EFFECTS__ */
export const createScopedRoute =
  (useRoute: () => RouteMatch) =>
  <P extends object>(Page: React.ComponentType<P>, registrations?: Registrations): ScopedRoute<P> => {
    if (CHECKED) {
      checkFunction(useRoute, 'The hook given to createScopedRoute()');
      checkComponent(Page);
    }
    const nameVisit = visitNamer();
    const Route = (props: P): React.ReactElement => {
      const match = useRoute();
      if (CHECKED) checkMatch(match);
      const key = nameVisit(match);
      const visit = { key, _name: key, _match: match, _registrations: registrations };
      return React.createElement(Visit, visit, React.createElement(Page, props));
    };
    return Object.assign(Route, scopeOfVisit(registrations));
  };
