export { live } from './components/live.js';
export { onMount } from './components/on-mount.js';
export type { Live } from './components/source.js';
export { ContainerError, type ErrorCode } from './core/errors.js';
export { singleton, value } from './core/lifetimes.js';
export { createContainer } from './core/scope.js';
export { scoped, transient } from './core/scoped.js';
export { token } from './core/token.js';
export type {
  Arguments,
  Class,
  Dependencies,
  Dependency,
  Extension,
  Lifetime,
  Registration,
  Registrations,
  Resolvable,
  Resolved,
  Scope,
  Token,
  TokenLike,
} from './core/types.js';
export { disposeAsync } from './features/async/dispose-async.js';
export { getAsync } from './features/async/get-async.js';
export { type AsyncLifetime, asyncScoped, asyncSingleton } from './features/async/lifetimes.js';
export { type Catalog, type LoadModulesOptions, loadModules } from './features/configuration/load-modules.js';
export { Configuration, options, type StandardSchema } from './features/configuration/options.js';
export { type Composite, composite } from './features/decorators/composite.js';
export { type Decorate, decorate } from './features/decorators/decorate.js';
export { type Call, intercept } from './features/decorators/intercept.js';
export { type Entry, entries } from './features/dependencies/entries.js';
export { factory } from './features/dependencies/factory.js';
export { all, fields, lazy, optional } from './features/dependencies/lookups.js';
export { type Owned, owned } from './features/dependencies/owned.js';
export { scopeSignal } from './features/dependencies/scope-signal.js';
export { currentScope, fromParent } from './features/dependencies/scopes.js';
export { type DecoratorOptions, decorator, type ServiceOptions, service } from './features/discovery/marks.js';
export type { ScanRule } from './features/discovery/rules.js';
export { scan } from './features/discovery/scan.js';
export { anyKey, type Family, family, keyed, requestedKey } from './features/keys/keys.js';
export { alias } from './features/lifetimes/alias.js';
export { perResolve } from './features/lifetimes/per-resolve.js';
export { scopedTo } from './features/lifetimes/scoped-to.js';
export { defineModule } from './features/modifiers/define-module.js';
export { eager } from './features/modifiers/eager.js';
export { ifMissing, replace, withMeta } from './features/modifiers/membership.js';
export { onActivated } from './features/modifiers/on-activated.js';
export { onDispose } from './features/modifiers/on-dispose.js';
export { fake, override, type Part } from './features/modifiers/override.js';
export { awaited } from './routing/awaited.js';
export { RouteSearch } from './routing/search.js';
export { Navigate, Revalidate, RouteParams } from './routing/tokens.js';
