export { withNavigation } from '../navigation.js';
export type { RouteDescription } from '../nodes.js';
export { scopedRoute } from './scoped-route.js';
export { describeRoutes, scopedRouter } from './scoped-router.js';
export type { ScopedArgs, ScopedRouteObject } from './types.js';
