import { fail, stack } from '../../core/build.js';
import type { Slips } from '../../core/forms.js';
import { define, type Form, singletonRule } from '../../core/lifetimes.js';
import type { SlotRule } from '../../core/model.js';
import { scopedRule } from '../../core/scoped.js';
import type { Arguments, Dependency, Registration, TokenLike } from '../../core/types.js';
import { checkFunction } from '../../dev/registrations.js';

/** The form that `asyncSingleton` and `asyncScoped` take. */
export interface AsyncLifetime extends Slips<'async'> {
  /** Calls `load(...deps)`. */
  <T extends Wanted, const D extends readonly Dependency[], Wanted = unknown>(
    token: TokenLike<T>,
    deps: D,
    load: NoInfer<(...args: Arguments<D>) => PromiseLike<T>>,
  ): Registration<T, Wanted>;
}

// An async service is an ordinary one whose construction returns the loaded result, so it is cached,
// modified, decorated and disposed like any other.
const loadedResult = (): unknown => (stack.at(-2)?._deliver ?? fail('NOT_READY'))();

const defineAsync = (lifetime: SlotRule, form: Form): Registration<never> => {
  if (CHECKED) checkFunction(form[2], 'The last argument of an async registration', form[0]);
  const loader = define(lifetime, ...form);
  return { ...loader, _deps: [], _make: loadedResult, _loader: loader };
};

/**
 * Registers a singleton whose function returns a promise. Load it with `getAsync`. Services that depend on it get the
 * resolved value.
 * @example asyncSingleton(Charts, [], async () => new (await import('./charts')).Charts())
 */
/* @__NO_SIDE_EFFECTS__ */
export const asyncSingleton: AsyncLifetime = (...form: Form) => defineAsync(singletonRule, form);

/**
 * Registers a scoped service whose function returns a promise. Load it with `getAsync` in each scope that needs it.
 * @example asyncScoped(Thread, [Api, RouteParams], (api, { id }) => api.thread(id))
 */
/* @__NO_SIDE_EFFECTS__ */
export const asyncScoped: AsyncLifetime = (...form: Form) => defineAsync(scopedRule, form);
