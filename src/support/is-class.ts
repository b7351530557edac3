/** Tells a class from a plain function without reading its text: a class's prototype is read-only. */
export const isDeclaredClass = (given: unknown): given is new (...args: never[]) => unknown =>
  typeof given === 'function' && Object.getOwnPropertyDescriptor(given, 'prototype')?.writable === false;
