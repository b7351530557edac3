export { createScopedRoute, type ScopedRoute } from '../routing/by-render/preact/scoped-route.js';
export type { RouteMatch } from '../routing/state.js';
export { ServiceProvider, type ServiceProviderProps, ServiceScope, type ServiceScopeProps } from './providers.js';
export { useAsyncService } from './use-async-service.js';
export { useLive } from './use-live.js';
export { useScope, useService } from './use-service.js';
