import { checkFunction } from '../../checks/registrations.js';
import { fail, frame } from '../../core/build.js';
import { define, provideScoped, provideSingleton } from '../../core/lifetimes.js';
import type { Binding, Provide } from '../../core/model.js';
import type { Arguments, Dependency, Registration, TokenLike } from '../../core/types.js';

/** The form that `asyncSingleton` and `asyncScoped` take. */
export type AsyncLifetime = <T, const D extends readonly Dependency[]>(
  token: TokenLike<T>,
  deps: D,
  load: (...args: Arguments<D>) => PromiseLike<NoInfer<T>>,
) => Registration<T>;

/** Results that have arrived and are being handed to their binding, which takes them from here. */
export const arrivals = /* @__PURE__ */ new WeakMap<Binding, unknown>();

// An async service is an ordinary one whose construction takes the loaded result, so it is cached,
// modified, decorated and disposed like any other.
const takeArrival = (): unknown => {
  const binding = frame?._binding as Binding;
  const result = arrivals.get(binding);
  return arrivals.delete(binding) ? result : fail('NOT_READY');
};

const defineAsync = (lifetime: Provide, token: unknown, deps: unknown, load: unknown): Registration<never> => {
  if (CHECKED) checkFunction(load, 'The last argument of an async registration', token);
  const loader = define(lifetime, token, deps, load);
  return { ...loader, _deps: [], _make: takeArrival, _loader: loader };
};

/**
 * A singleton that a promise delivers. Load it with `getAsync`; its dependants get the settled value.
 * @example asyncSingleton(Charts, [], async () => new (await import('./charts')).Charts())
 */
/* @__NO_SIDE_EFFECTS__ */
export const asyncSingleton: AsyncLifetime = (token, deps, load) => defineAsync(provideSingleton, token, deps, load);

/**
 * A scoped service that a promise delivers. Load it with `getAsync` in each scope that needs it.
 * @example asyncScoped(Thread, [Api, RouteParams], (api, { id }) => api.thread(id))
 */
/* @__NO_SIDE_EFFECTS__ */
export const asyncScoped: AsyncLifetime = (token, deps, load) => defineAsync(provideScoped, token, deps, load);
