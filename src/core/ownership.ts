// A disposable object has one owner at a time. A stamp on it records which kind: 0 if a scope will dispose it, or
// the time at which the app gave it to `value`. An object with no stamp is free for a scope to take.

import { now } from './bindings.js';
import { Stamp } from './stamp.js';

export type Disposers = Record<PropertyKey, (() => unknown) | undefined>;

/**
 * The symbols are read at each call. Where a browser lacks them they read as the key "undefined", which is
 * also where a class written with `[Symbol.dispose]` then has its method.
 */
export const disposerOf = (instance: unknown): (() => unknown) | undefined =>
  (instance as Disposers)?.[Symbol.dispose] ??
  (instance as Disposers)?.dispose ??
  (instance as Disposers)?.[Symbol.asyncDispose];

/**
 * Whether a construction that began at `start` may take an object in order to dispose it. It may still take one that
 * was given to `value` while it ran, because a constructor may pass `this` to a child scope in that way.
 */
export const isFree = (instance: unknown, start: number): boolean | undefined => {
  try {
    // An object that answers even a blank key, as an RPC client does, has no real disposer.
    const isDisposable = typeof disposerOf(instance) === 'function' && !(instance as Disposers)[' '];
    return isDisposable && (Stamp._read(instance as object) ?? start) >= start;
  } catch {
    // Nor has one that refuses unknown keys.
  }
};

/** Keeps every construction from taking a free object, until it is freed again. */
export const claim = (instance: unknown): void => Stamp._write(instance as object, 0);

export const free = (instance: unknown): void => Stamp._write(instance as object);

/** Keeps later constructions from taking an object that the app has provided. */
export const markAsValue = (instance: unknown): void => {
  if (isFree(instance, now)) Stamp._write(instance as object, now);
};

/** Keeps even the constructions in progress from taking an object, which something else looks after. */
export const withhold = (instance: unknown): void => {
  if (isFree(instance, now)) claim(instance);
};
