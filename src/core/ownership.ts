// Makes sure that a disposable object has one owner at a time. A stamp on the object records the owner: 0 if a scope
// will dispose it, or else the time at which the app gave it to `value`. Any scope may claim an object with no stamp.

import { now } from './bindings.js';
import { Stamp } from './stamp.js';

export type Disposers = Record<PropertyKey, (() => unknown) | undefined>;

/**
 * The method that disposes an instance. The symbols are read at each call. In a browser that lacks them, they turn into
 * the key "undefined", and a class written with `[Symbol.dispose]` has its method under that same key.
 */
export const disposerOf = (instance: unknown): (() => unknown) | undefined =>
  (instance as Disposers)?.[Symbol.dispose] ??
  (instance as Disposers)?.dispose ??
  (instance as Disposers)?.[Symbol.asyncDispose];

/**
 * Whether an object is disposable, and a construction that began at `start` may claim it. It may claim an object that
 * was given to `value` while it ran, because a constructor may pass `this` to a child scope in that way.
 */
export const isFree = (instance: unknown, start: number): boolean | undefined => {
  try {
    // A proxy that returns something for every key, as an RPC client does, has no real disposer.
    const isDisposable = typeof disposerOf(instance) === 'function' && !(instance as Disposers)[' '];
    return isDisposable && (Stamp._read(instance as object) ?? start) >= start;
  } catch {
    // An object that throws for unknown keys has no disposer either.
  }
};

/** Marks an object as owned, so that no construction claims it until `free` is called. */
export const claim = (instance: unknown): void => Stamp._write(instance as object, 0);

export const free = (instance: unknown): void => Stamp._write(instance as object);

/** Marks an object as provided by the app, so that no later construction claims it. */
export const markAsValue = (instance: unknown): void => {
  if (isFree(instance, now)) Stamp._write(instance as object, now);
};

/** Marks an object as owned by something else, so that not even a construction in progress claims it. */
export const withhold = (instance: unknown): void => {
  if (isFree(instance, now)) claim(instance);
};
