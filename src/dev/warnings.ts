// What the checked build's warnings about components share.

import { remember } from '../core/table.js';

const givenTo = /* @__PURE__ */ new WeakMap<object, Set<string>>();
const givenThisTick = /* @__PURE__ */ new Set<string>();

/** Warns once for a component. The rows of a list would all give the same warning together, so those count as one. */
export const warnOnce = (component: object, text: string): void => {
  const given = remember(givenTo, component, () => new Set<string>());
  if (!given.has(text) && !givenThisTick.has(text)) console.warn(text);
  given.add(text);
  if (!givenThisTick.size) Promise.resolve().then(() => givenThisTick.clear());
  givenThisTick.add(text);
};

/** Objects with more fields than this are not described, so that a large value costs a render little time. */
const fieldLimit = 200;

/**
 * An object's public fields as text, for comparing. It is `undefined` for a primitive, or a large or circular object.
 */
export const looksOf = (given: unknown): string | undefined => {
  let fields = 0;
  const count = (_: string, field: unknown): unknown => {
    if (++fields > fieldLimit) throw new RangeError();
    return field;
  };
  try {
    return typeof given === 'object' && given ? JSON.stringify(given, count) : undefined;
  } catch {
    return undefined;
  }
};
