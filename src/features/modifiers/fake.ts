import { value } from '../../core/lifetimes.js';
import type { Registration, TokenLike } from '../../core/types.js';
import { override } from './override.js';

type Callable = (...args: never) => unknown;

/**
 * Some of a service's members. An array, a primitive or a plain function has to be given whole. A function that has
 * members, as an axios instance does, may be given as either.
 */
export type Part<T> = T extends readonly unknown[]
  ? T
  : T extends Callable
    ? [keyof T] extends [never]
      ? T
      : Partial<T> | (((...args: Parameters<T>) => ReturnType<T>) & Partial<T>)
    : Partial<T>;

/**
 * For tests and stories: stands in for a service with only the members that the test needs.
 * @example fake(Catalog, { priceOf: () => 10 })
 */
/* @__NO_SIDE_EFFECTS__ */
export const fake = <T>(token: TokenLike<T>, part: NoInfer<Part<T>>): Registration<T> =>
  override(value(token, part as T));
