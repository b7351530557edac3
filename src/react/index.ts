export type { RouteMatch } from '../ui/route-state.js';
export { ServiceProvider, type ServiceProviderProps, ServiceScope, type ServiceScopeProps } from './providers.js';
export { createScopedRoute, type ScopedRoute } from './scoped-route.js';
export { useAsyncService } from './use-async-service.js';
export { useLive } from './use-live.js';
export { useScope, useService } from './use-service.js';
