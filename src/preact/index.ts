export { ServiceProvider, type ServiceProviderProps, useScope } from './context.js';
export { ServiceScope, type ServiceScopeProps } from './service-scope.js';
export { useAsyncService } from './use-async-service.js';
export { useService } from './use-service.js';
