import { isWrapper } from '../seams/wrapper.js';

/** Compares dependencies by their parts, so that `all(T)` written twice equals itself. */
export const sameDependency = (first: unknown, second: unknown): boolean => {
  if (!USES.wrappers) return first === second;
  return (
    first === second ||
    (isWrapper(first) &&
      isWrapper(second) &&
      first._parts.length === second._parts.length &&
      first._parts.every((part, index) => sameDependency(part, second._parts[index])))
  );
};
