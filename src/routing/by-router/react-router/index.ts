export { scopedRoute } from '../../by-render/react/react-router.js';
export { withNavigation } from '../navigation.js';
export type { RouteDescription } from '../nodes.js';
export { describeRoutes, scopedRouter } from './scoped-router.js';
export type { ScopedArgs, ScopedRouteObject } from './types.js';
