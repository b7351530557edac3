type Parted = { _parts?: readonly unknown[] } | undefined;

/** Compares dependencies by their parts, so that `all(T)` written twice equals itself. */
export const sameDependency = (first: unknown, second: unknown): boolean | undefined =>
  first === second ||
  (typeof first !== 'function' &&
    (first as Parted)?._parts?.length === (second as Parted)?._parts?.length &&
    (first as Parted)?._parts?.every((part, index) => sameDependency(part, (second as Parted)?._parts?.[index])));
