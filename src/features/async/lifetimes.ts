import { checkFunction } from '../../checks/registrations.js';
import { fail } from '../../core/fail.js';
import { define, provideScoped, provideSingleton } from '../../core/lifetimes.js';
import type { Frame, Provide } from '../../core/model.js';
import { stack } from '../../core/stack.js';
import type { Arguments, Dependency, Registration, Scope, TokenLike } from '../../core/types.js';

/** The form that `asyncSingleton` and `asyncScoped` take. */
export type AsyncLifetime = <T, const D extends readonly Dependency[]>(
  token: TokenLike<T>,
  deps: D,
  load: (...args: Arguments<D>) => PromiseLike<NoInfer<T>>,
) => Registration<T>;

/** A result that is being handed to its registration in the scope that loaded it, which takes it from here. */
export const arrivals = /* @__PURE__ */ new WeakMap<Registration, [owner: Scope, result: unknown]>();

// An async service is an ordinary one whose construction takes the loaded result, so it is cached,
// modified, decorated and disposed like any other.
const takeArrival = (): unknown => {
  const { _registration: registration, _builder: builder } = stack.at(-1) as Frame;
  const [owner, result] = arrivals.get(registration) ?? [];
  if (owner !== builder) fail('NOT_READY');
  arrivals.delete(registration);
  return result;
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
