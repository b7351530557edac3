export { ContainerError, type ErrorCode } from './core/errors.js';
export { scoped, singleton, transient, value } from './core/lifetimes.js';
export { createContainer } from './core/scope.js';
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
export { alias } from './features/alias.js';
export { all } from './features/all.js';
export { getAsync } from './features/async/get-async.js';
export { type AsyncLifetime, asyncScoped, asyncSingleton } from './features/async/lifetimes.js';
export { type Composite, composite } from './features/composite.js';
export { type Catalog, type LoadModulesOptions, loadModules } from './features/configuration/load-modules.js';
export { Configuration, options, type StandardSchema } from './features/configuration/options.js';
export { currentScope } from './features/current-scope.js';
export { type Decorate, decorate } from './features/decorate.js';
export { defineModule } from './features/define-module.js';
export { type DecoratorOptions, decorator, type ServiceOptions, service } from './features/discovery/marks.js';
export type { ScanRule } from './features/discovery/rules.js';
export { scan } from './features/discovery/scan.js';
export { disposeAsync } from './features/dispose-async.js';
export { eager } from './features/eager.js';
export { type Entry, entries } from './features/entries.js';
export { factory } from './features/factory.js';
export { fields } from './features/fields.js';
export { ifMissing } from './features/if-missing.js';
export { type Call, intercept } from './features/intercept.js';
export { anyKey, type Family, family, keyed, requestedKey } from './features/keys.js';
export { lazy } from './features/lazy.js';
export { onActivated } from './features/on-activated.js';
export { onDispose } from './features/on-dispose.js';
export { optional } from './features/optional.js';
export { type Owned, owned } from './features/owned.js';
export { perResolve } from './features/per-resolve.js';
export { replace } from './features/replace.js';
export { scopeSignal } from './features/scope-signal.js';
export { scopedTo } from './features/scoped-to.js';
export { withMeta } from './features/with-meta.js';
