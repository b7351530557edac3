import { type ComponentType, type FunctionComponent, h, type VNode } from 'preact';
import { checkFunction, checkMatch } from '../checks/registrations.js';
import type { Registrations } from '../core/types.js';
import type { RouteMatch, RouteState } from '../ui/route-state.js';
import { type RouteScope, scopeOfVisit, searchOf, updateVisit, visitNamer } from '../ui/visit.js';
import { useHeld } from './held.js';
import { ServiceScope } from './service-scope.js';
import { awaiting } from './suspense/awaiting.js';

/** A route's component, which also describes its scope to `verify`. */
export type ScopedRoute<P> = FunctionComponent<P> & RouteScope;

export interface PreactMatch extends RouteMatch {
  /** Set if the router has moved on, and keeps this route only until the next one has loaded. */
  _isLeft?: boolean;
}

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
    const Route = (props: P): VNode => {
      const match: PreactMatch = useRoute();
      if (CHECKED) checkMatch(match);
      const key = nameVisit(match);
      const held = useHeld(key);
      held._instance ??= { ...match, search: searchOf(match), key };
      const state = held._instance as RouteState;
      // A new query is passed on before the page renders, so that a service built in that render has it too.
      if (!match._isLeft) updateVisit(state, match);
      state._onUpdate?.();
      if (USES.search && state._onCommit) held._owner.__h?.push(state._onCommit);
      const scope = { key, ...scopeOfVisit(registrations, state) };
      return USES.awaited
        ? awaiting(held._parent, scope, h(Page, props))
        : (h(ServiceScope, scope, h(Page, props)) as VNode);
    };
    return Object.assign(Route, scopeOfVisit(registrations));
  };
