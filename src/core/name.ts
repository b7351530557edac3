/** The name of a token, class or function, if it has one. A class's static `name` may be anything. */
export const nameOf = (named: unknown): string | undefined => {
  const name = (named as { name?: unknown } | undefined)?.name;
  return typeof name === 'string' && name ? name : undefined;
};
/** Tells a class from a plain function without reading its text: a class's prototype is read-only. */
export const isDeclaredClass = (given: unknown): given is new (...args: never[]) => unknown =>
  typeof given === 'function' && Object.getOwnPropertyDescriptor(given, 'prototype')?.writable === false;
