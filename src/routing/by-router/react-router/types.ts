import type { MiddlewareFunction, PatchRoutesOnNavigationFunctionArgs, RouteObject } from 'react-router';
import type { Scope } from '../../../core/types.js';
import type { ScopeOptions } from '../nodes.js';

/**
 * What a route's middleware, loader and action get: React Router's arguments, and the route's scope.
 * @example export const loader = ({ scope }: ScopedArgs) => scope.get(Api).orders();
 */
export type ScopedArgs = Parameters<MiddlewareFunction>[0] & { scope: Scope };

export type Handler = (args: ScopedArgs, fromStrategy?: unknown) => unknown;

type Fixed = Pick<RouteObject, 'caseSensitive' | 'path' | 'id'>;
type Own = keyof Fixed | 'index' | 'children' | 'lazy' | 'middleware' | 'loader' | 'action';

/** The members of a route that `lazy` may bring. */
export interface RoutePart extends Omit<RouteObject, Own>, ScopeOptions {
  middleware?: ((args: ScopedArgs, next: () => Promise<unknown>) => unknown)[];
  loader?: (Handler & { hydrate?: boolean }) | boolean;
  action?: Handler | boolean;
}

export type LazyParts = { [K in keyof RoutePart]?: () => Promise<RoutePart[K] | null> };

/**
 * A route of React Router, which may also have `provide` and `scopeKey`.
 * @example const routes: ScopedRouteObject[] = [{ path: 'team/:id', provide: [singleton(Team)], Component: TeamPage }];
 */
export type ScopedRouteObject = Fixed &
  RoutePart & {
    /** React Router ignores middleware that a function brings. */
    lazy?: (() => Promise<RoutePart & { middleware?: never }>) | LazyParts;
  } & ({ index: true; children?: undefined } | { index?: false; children?: ScopedRouteObject[] });

export type Discover = (
  args: Omit<PatchRoutesOnNavigationFunctionArgs, 'patch'> & {
    patch(id: string | null, routes: ScopedRouteObject[]): void;
  },
) => void | Promise<void>;

/** The options of a router, whose `patchRoutesOnNavigation` may add routes with lists. */
export type ScopedOptions<Options> = {
  [K in keyof Options]: K extends 'patchRoutesOnNavigation' ? Discover : Options[K];
};
