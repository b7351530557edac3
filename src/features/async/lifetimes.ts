import { checkFunction } from '../../checks/registrations.js';
import { fail } from '../../core/build.js';
import type { Slips } from '../../core/forms.js';
import { define, type Form, placeSingleton } from '../../core/lifetimes.js';
import type { Place } from '../../core/model.js';
import { placeScoped } from '../../core/scoped.js';
import type { Arguments, Dependency, Registration, TokenLike } from '../../core/types.js';
import { innermost } from '../../seams/frames.js';
import { type Loaded, slotOfFrame } from '../../seams/rehearsal.js';
import type { AsyncSlot } from './plan.js';

/** The form that `asyncSingleton` and `asyncScoped` take. */
export interface AsyncLifetime extends Slips<'async'> {
  /** Calls `load(...deps)`. */
  <T extends Wanted, const D extends readonly Dependency[], Wanted = unknown>(
    token: TokenLike<T>,
    deps: D,
    load: NoInfer<(...args: Arguments<D>) => PromiseLike<T>>,
  ): Registration<T, Wanted>;
}

// An async service is an ordinary one whose construction takes the loaded result, so it is cached,
// modified, decorated and disposed like any other.
const takeArrival = (): unknown => ((slotOfFrame(innermost()) as AsyncSlot)._arrival ?? fail('NOT_READY'))();

const defineAsync = (lifetime: Place, token: unknown, deps?: unknown, load?: unknown): Registration<never> => {
  if (CHECKED) checkFunction(load, 'The last argument of an async registration', token);
  const loader = define(lifetime, token, deps, load);
  return { ...loader, _deps: [], _make: takeArrival, _loader: loader } as Loaded;
};

/**
 * A singleton that a promise delivers. Load it with `getAsync`; its dependants get the settled value.
 * @example asyncSingleton(Charts, [], async () => new (await import('./charts')).Charts())
 */
/* @__NO_SIDE_EFFECTS__ */
export const asyncSingleton: AsyncLifetime = (...form: Form) => defineAsync(placeSingleton, ...form);

/**
 * A scoped service that a promise delivers. Load it with `getAsync` in each scope that needs it.
 * @example asyncScoped(Thread, [Api, RouteParams], (api, { id }) => api.thread(id))
 */
/* @__NO_SIDE_EFFECTS__ */
export const asyncScoped: AsyncLifetime = (...form: Form) => defineAsync(placeScoped, ...form);
