// The class decorators `@service` and `@decorator`, which mark classes for `scan`.

import { remember } from '../../core/table.js';
import type { Arguments, Dependencies, Dependency, Lifetime, Resolved, TokenLike } from '../../core/types.js';
import { checkDependencies, checkFunction, checkToken, describe, invalid } from '../../dev/registrations.js';

type Tokens = TokenLike | readonly TokenLike[];

/** What a class must be to serve all the tokens. */
type Serves<As> = As extends readonly [infer First, ...infer Rest]
  ? Resolved<First> & Serves<Rest>
  : As extends readonly unknown[]
    ? unknown
    : Resolved<As>;

/** A class decorator of either kind, which also works as a plain call. It returns the class. */
type Mark<A extends readonly unknown[], T> = <C extends new (...args: A) => T>(target: C, context?: unknown) => C;

/** What a class must be to be marked with no `deps`: one that needs nothing, or lists its own in a static member. */
type SelfListing<C, Before extends unknown[], T> = C extends { deps: infer Own extends readonly Dependency[] } & (new (
  ...args: [...Before, ...infer A]
) => T)
  ? number extends Own['length']
    ? C
    : Own extends Dependencies<A>
      ? C
      : { deps: Dependencies<A> }
  : C extends new (
        ...args: Before
      ) => T
    ? C
    : new (
        ...args: Before
      ) => T;

type MarkWith<D extends readonly Dependency[], Before extends unknown[], T> = [D] extends [readonly []]
  ? <C>(target: SelfListing<C, Before, T>, context?: unknown) => C
  : Mark<[...Before, ...Arguments<D>], T>;

/** The options of `@service`. */
export interface ServiceOptions<As extends Tokens = Tokens, D extends readonly Dependency[] = readonly Dependency[]> {
  /** A token, or several that share one instance. By default the class is its own token. */
  as?: As;
  /** `transient` by default. */
  lifetime?: Lifetime;
  deps?: D;
  /** Registers it under `keyed(token, key)`. */
  key?: unknown;
  /** Data for `entries`. */
  meta?: unknown;
  /** A lower number is registered first. The default is 0. */
  order?: number;
  /** Registers it only if the token has no registration yet. */
  ifMissing?: boolean;
}

/** The options of `@decorator`. */
export interface DecoratorOptions<T = unknown, D extends readonly Dependency[] = readonly Dependency[]> {
  of: TokenLike<T>;
  /** The dependencies after the inner service. */
  deps?: D;
  /** A lower number comes first, and so is closer to the service. The default is 0. */
  order?: number;
}

/** The marks of each class. They are not stored on the class, so a subclass does not inherit them. */
export const marks = /* @__PURE__ */ new WeakMap<object, (ServiceOptions | DecoratorOptions)[]>();

const mark =
  (name: string, options: ServiceOptions | DecoratorOptions) =>
  <C extends object>(target: C): C => {
    if (CHECKED) {
      checkFunction(target, `The target of @${name}`);
      if (typeof options !== 'object') {
        throw invalid(options, `@${name} takes options, as in @${name}({ … }), but got ${describe(options)}.`);
      }
      const tokens = 'of' in options ? [options.of] : 'as' in options ? [options.as].flat() : [];
      if (name === 'decorator' && !('of' in options)) throw invalid(target, '@decorator needs { of: Token }.');
      for (const token of tokens) checkToken(token, `The token given to @${name}`, target);
      checkDependencies(options.deps ?? [], target);
    }
    remember(marks, target, (): unknown[] => []).push(options);
    return target;
  };

/**
 * Marks a class for `scan`. It registers nothing by itself.
 * @example
 * \@service({ as: Handler, lifetime: singleton, deps: [Logger] })
 * export class EmailHandler { constructor(logger: Logger) {} }
 */
export const service = <const As extends Tokens = [], const D extends readonly Dependency[] = []>(
  options: ServiceOptions<As, D> = {},
): MarkWith<D, [], Serves<As>> => {
  // Written without parentheses, it is called with the class.
  if (CHECKED && typeof options === 'function') throw invalid(options, '@service must be called: write @service().');
  return mark('service', options) as MarkWith<D, [], Serves<As>>;
};

/**
 * Marks a class for `scan` as a decorator of a token. Its constructor takes the inner service first.
 * @example
 * \@decorator({ of: Handler, deps: [Logger] })
 * export class Logging { constructor(inner: Handler, logger: Logger) {} }
 */
export const decorator = <T, const D extends readonly Dependency[] = []>(
  options: DecoratorOptions<T, D>,
): MarkWith<D, [inner: T], T> => mark('decorator', options) as MarkWith<D, [inner: T], T>;
