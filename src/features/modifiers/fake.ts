import { value } from '../../core/lifetimes.js';
import type { Registration, TokenLike } from '../../core/types.js';
import { override } from './override.js';

/** Some of a service's members. A function, an array or a primitive has to be given whole. */
export type Part<T> = T extends ((...args: never) => unknown) | readonly unknown[] ? T : Partial<T>;

/**
 * For tests and stories: stands in for a service with only the members that the test needs.
 * @example fake(Catalog, { priceOf: () => 10 })
 */
/* @__NO_SIDE_EFFECTS__ */
export const fake = <T>(...[token, part]: [token: TokenLike<T>, part: NoInfer<Part<T>>]): Registration<T> =>
  override(value(token, part as T));
