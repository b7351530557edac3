type Disposers = Record<PropertyKey, (() => unknown) | undefined> | null | undefined;

// The symbols are read at each call. Where they are absent they read as the key "undefined",
// which is where a class written with `[Symbol.dispose]` then has its method.
export const disposerOf = (instance: unknown): (() => unknown) | undefined =>
  (instance as Disposers)?.[Symbol.dispose] ??
  (instance as Disposers)?.dispose ??
  (instance as Disposers)?.[Symbol.asyncDispose];

/** Claimed objects that refused the mark below, as an engine may for a frozen one. */
const unmarkable = /* @__PURE__ */ new WeakSet<object>();

/**
 * A weak set of objects, kept as a private field on each: the base class returns the object, so
 * the field is added to it. No other code can see the field. A `WeakSet` alone would do the same,
 * but adding to one takes longer than all the rest of building a service.
 */
export class Ownership extends class {
  constructor(instance: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is what puts the field on the instance
    return instance;
  }
} {
  #claimed: undefined;

  /**
   * Truthy the first time that it sees a disposable object, and never again. A scope disposes only
   * what it was first to claim, and `value` claims its object so that no scope can.
   */
  static _claim(instance: unknown): unknown {
    if (typeof disposerOf(instance) === 'function' && !(#claimed in (instance as object))) {
      try {
        return new this(instance as object);
      } catch {
        return !unmarkable.has(instance as object) && unmarkable.add(instance as object);
      }
    }
  }
}
