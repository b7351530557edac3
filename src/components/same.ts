// Compares dependencies, which may be written inline and so be new objects at each render.

import { hasWrappers } from '../core/extend/flags.js';
import { isWrapper } from '../core/extend/wrapper.js';

/** Whether two arrays have the same length, and each pair of items passes a test. */
export const areSame = <T>(first: readonly T[], second: readonly T[], isSame: (one: T, other: T) => boolean): boolean =>
  first.length === second.length && first.every((item, index) => isSame(item, second[index] as T));

/** Compares dependencies by their parts, so that `all(T)` written twice equals itself. */
export const sameDependency = (first: unknown, second: unknown): boolean => {
  if (first === second) return true;
  return !!hasWrappers && isWrapper(first) && isWrapper(second) && areSame(first._parts, second._parts, sameDependency);
};
