// The signatures of the builders that take several forms, and the errors that the compiler gives for them.

import type {
  Arguments,
  Class,
  Dependencies,
  Dependency,
  DependencyList,
  Registration,
  Resolved,
  TokenLike,
} from './types.js';

// `NoInfer` goes around a whole function and not its result. The compiler then fills in the token's type
// before it checks the function, so a literal or a tuple in the product keeps its exact type.

type Kind = 'lifetime' | 'async' | 'decorator' | 'composite';

/** The arguments that come before the dependencies. */
type Leading<Of extends Kind, T> = Of extends 'decorator' ? [inner: T] : Of extends 'composite' ? [members: T[]] : [];

/** The parameters of a class that its dependency list has to fill, or `false` if it cannot take the leading ones. */
type Needs<C, Before extends unknown[]> = C extends new (...args: [...Before, ...infer A]) => unknown ? A : false;

/** A class, unless it needs the arguments `A` and no list follows it. */
type Listed<C, A, List> = [List] extends [undefined]
  ? [] extends A
    ? C
    : 'This class needs a list of its dependencies after it, as in [Api, Logger]'
  : C;

type NoThird = 'Nothing more belongs here';

type First<Of extends Kind, K, Second, Third, Wanted> = K extends TokenLike
  ? [Resolved<K>] extends [Wanted]
    ? [Third, Second] extends [undefined, undefined | readonly unknown[]]
      ? [Of, Needs<K, []>] extends ['lifetime', infer A extends unknown[]]
        ? Listed<K, A, Second>
        : 'This token needs a class that can be built, or a dependency list and then a function'
      : K
    : TokenLike<NoInfer<Wanted>>
  : TokenLike;

type Second<Of extends Kind, K, S, Third> = S extends readonly unknown[]
  ? [Third, Needs<K, []>] extends [undefined, infer A extends unknown[]]
    ? Dependencies<A>
    : S extends readonly Dependency[]
      ? S
      : readonly Dependency[]
  : [Of, S] extends [Exclude<Kind, 'async'>, Class<unknown>]
    ? Needs<S, Leading<Of, Resolved<K>>> extends infer A extends unknown[]
      ? S extends new (
          ...args: never
        ) => Resolved<K>
        ? Listed<S, A, Third>
        : new (
            ...args: never
          ) => Resolved<K>
      : new (
          ...args: [...Leading<Of, Resolved<K>>, ...never[]]
        ) => Resolved<K>
    : 'A function needs a dependency list before it, as in (Token, [], () => …)';

type Product<Of extends Kind, T, R> = Of extends 'async'
  ? PromiseLike<T>
  : [R] extends [T]
    ? R
    : [R] extends [PromiseLike<unknown>]
      ? 'A promise is no product here. Register it with asyncSingleton or asyncScoped'
      : T;

type Third<Of extends Kind, K, S, R> = S extends readonly unknown[]
  ? (...args: [...Leading<Of, Resolved<K>>, ...Arguments<S>]) => Product<Of, Resolved<K>, R>
  : Needs<S, Leading<Of, Resolved<K>>> extends infer A extends unknown[]
    ? Dependencies<A>
    : NoThird;

/**
 * The signature that a call falls back to when it fits no form. It infers from the second argument which form was
 * meant, so that the compiler's error points at the wrong argument.
 */
// biome-ignore lint/correctness/noUnusedVariables: it keeps the copies below apart
type Slip<Of extends Kind, Copy> = <K, const S = undefined, Last = undefined, R = unknown, Wanted = unknown>(
  token: First<Of, K, S, Last, Wanted>,
  second?: Second<Of, K, S, Last>,
  third?: [K] extends [never] ? Last : Third<Of, K, S, R>,
) => Registration<Resolved<K>, Wanted>;

/**
 * Four copies of `Slip`. Before version 7, TypeScript shows only the last signature's error if more than three
 * signatures fail, and otherwise lists them all.
 */
export interface Slips<Of extends Kind> extends Slip<Of, 1>, Slip<Of, 2>, Slip<Of, 3>, Slip<Of, 4> {}

/** The three forms that `singleton`, `scoped`, `transient` and the other lifetimes take. */
export interface Lifetime extends Slips<'lifetime'> {
  /** Calls `make(...deps)`. */
  <T extends Wanted, const D extends readonly Dependency[], Wanted = unknown>(
    token: TokenLike<T>,
    deps: D,
    make: NoInfer<(...args: Arguments<D>) => T>,
  ): Registration<T, Wanted>;
  /** Builds `new Class(...deps)`, with the class as its own token. */
  <T extends Wanted, A extends unknown[], Wanted = unknown>(
    implementation: new (...args: A) => T,
    ...deps: DependencyList<A>
  ): Registration<T, Wanted>;
  /** Builds `new Class(...deps)` for a token. */
  <T extends Wanted, A extends unknown[], Wanted = unknown>(
    token: TokenLike<T>,
    implementation: new (...args: A) => NoInfer<T>,
    ...deps: DependencyList<A>
  ): Registration<T, Wanted>;
}
