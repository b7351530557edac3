// A number kept on any object, in a private field that no other code can see. A `WeakMap` would do the same, but
// adding to one takes longer than all the rest of building a service.

/**
 * The stamps of objects that cannot get a new private field. A JavaScript engine may refuse one for a frozen object.
 */
const refused = /* @__PURE__ */ new WeakMap<object, number | undefined>();

/** The base constructor returns its argument, so `new Stamp(object)` adds the private field to that object. */
// biome-ignore lint/complexity/useArrowFunction: an arrow cannot be a base constructor
export class Stamp extends (function (instance: object) {
  return instance;
} as unknown as new (
  instance: object,
) => object) {
  #time: number | undefined;

  static _read(instance: object): number | undefined {
    return #time in instance ? instance.#time : refused.get(instance);
  }

  static _write(instance: object, time?: number): void {
    try {
      const stamped = #time in instance ? instance : new Stamp(instance);
      stamped.#time = time;
    } catch {
      refused.set(instance, time);
    }
  }
}
