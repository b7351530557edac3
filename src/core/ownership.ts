export type Disposers = Record<PropertyKey, (() => unknown) | undefined>;

/** The claims of objects that refused the field below, as an engine may for a frozen one. */
const refused = /* @__PURE__ */ new WeakMap() as Map<unknown, number | undefined>;

/**
 * Says of each disposable object whether it is taken, in a private field on it: the base constructor
 * returns the object, so the field is added to that. No other code can see the field. A `WeakMap` alone
 * would do the same, but adding to one takes longer than all the rest of building a service.
 */
// biome-ignore lint/complexity/useArrowFunction: an arrow cannot be a base constructor
export class Claims extends (function (instance: object) {
  return instance;
} as unknown as new (
  instance: object,
) => object) {
  /**
   * Sets the claim on a disposable object and says so, unless it was taken or became a value before
   * `start`. A later value does not count, since a constructor may offer `this` as one.
   * Given the object alone, it frees it.
   */
  static _set(instance: unknown, start?: number, since?: number): unknown {
    // An object that refuses unknown keys has no disposer.
    try {
      if (
        !start ||
        // The symbols are read at each call. Where they are absent they read as the key "undefined",
        // which is where a class written with `[Symbol.dispose]` then has its method.
        (typeof (
          (instance as Disposers)?.[Symbol.dispose] ??
          (instance as Disposers)?.dispose ??
          (instance as Disposers)?.[Symbol.asyncDispose]
        ) === 'function' &&
          // Nor has one that answers every key, which a key that nobody would define gives away.
          !(instance as Disposers)[' '])
      ) {
        try {
          const marked = #since in (instance as object) ? (instance as Claims) : new this(instance as object);
          if (!((marked.#since as number) < (start as number))) {
            (instance as Claims).#since = since;
            return true;
          }
        } catch {
          if (!((refused.get(instance) as number) < (start as number))) return refused.set(instance, since);
        }
      }
    } catch {}
  }

  /** Absent while the object is free, 0 while it is taken, or else the time when it became a value. */
  #since: number | undefined;
}
