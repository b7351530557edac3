import * as React from 'react';
import { UNSAFE_RouteContext, useLocation, useNavigate, useParams } from 'react-router';
import type { Registrations } from '../../../core/types.js';
import { ownParams, type Params } from '../../by-router/nodes.js';
import { namesIn } from '../../by-router/react-router/paths.js';
import type { RouteMatch } from '../../state.js';
import { createScopedRoute, type ScopedRoute } from './scoped-route.js';

const useMatch = (): RouteMatch => {
  const navigate = useNavigate();
  const { key, search } = useLocation();
  const paths = React.useContext(UNSAFE_RouteContext).matches.map(({ route }) => route.path);
  // Leave out the `*` of a parent route. It only leads to nested `<Routes>`, and is not one of their parameters.
  const names = paths.flatMap((path, index) =>
    namesIn(path).filter((name) => name !== '*' || index === paths.length - 1),
  );
  const params = ownParams(names, useParams() as Params);
  return {
    params,
    path: JSON.stringify([paths, params]),
    search,
    key,
    navigate: (url, replace = false) => navigate(url, { replace }),
  };
};

/**
 * Gives a route inside `<Routes>` its own scope, with the tag `'route'`. With a data router, use `scopedRouter`
 * instead.
 * @example const Team = scopedRoute(TeamPage, [singleton(Members, [Api, RouteParams])]);
 */
/* @__NO_SIDE_EFFECTS__ */
export const scopedRoute = <P extends object>(
  Page: React.ComponentType<P>,
  registrations?: Registrations,
): ScopedRoute<P> => createScopedRoute(useMatch)(Page, registrations);
