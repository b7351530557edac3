import * as React from 'react';
import { checkComponent, checkFunction, checkMatch } from '../checks/registrations.js';
import type { Registrations } from '../core/types.js';
import { type RouteMatch, RouteState } from '../ui/route-state.js';
import { type RouteScope, scopeOfVisit, updateVisit, visitNamer } from '../ui/visit.js';
import { ServiceScope } from './providers.js';
import { useService } from './use-service.js';

/** A route's component, which also describes its scope to `verify`. */
export type ScopedRoute<P> = ((props: P) => React.ReactElement) & RouteScope;

/** The scope may come from a dropped render, whose `navigate` is dead. So it is told of each committed one. */
const Inside = ({ match, children }: { match: RouteMatch; children?: React.ReactNode }): React.ReactNode => {
  const state = useService(RouteState);
  React.useInsertionEffect(() => updateVisit(state, match));
  return children;
};

/**
 * Makes a `scopedRoute` for any router, from a hook that reads that router.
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
      const scope = React.useMemo(() => scopeOfVisit(registrations, { ...match }), [key]);
      const page = React.createElement(Inside, { match }, React.createElement(Page, props));
      return React.createElement(ServiceScope, { key, _visit: key, ...scope }, page);
    };
    return Object.assign(Route, scopeOfVisit(registrations));
  };
