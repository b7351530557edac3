export type { RouteMatch } from '../ui/route-state.js';
export { ServiceProvider, type ServiceProviderProps } from './context.js';
export { createScopedRoute, type ScopedRoute } from './scoped-route.js';
export { ServiceScope, type ServiceScopeProps } from './service-scope.js';
export { useAsyncService } from './use-async-service.js';
export { useLive } from './use-live.js';
export { useScope } from './use-scope.js';
export { useService } from './use-service.js';
