// Tells whether a decorator's layer only forwards the disposer of the service that it wraps. It changes neither object.

import { type Disposers, disposerOf } from '../../core/ownership.js';

const ownValue = (object: object, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;

/**
 * Whether an object or one of its prototypes has a disposer as a real property, and not only through a proxy's `get`.
 */
const hasDisposer = (object: object | null): boolean =>
  !!object &&
  ([Symbol.dispose, 'dispose', Symbol.asyncDispose].some((key) => Object.hasOwn(object, key)) ||
    hasDisposer(Object.getPrototypeOf(object)));

export const forwardsDisposer = (layer: Disposers, inner: Disposers): boolean | undefined => {
  try {
    const disposer = disposerOf(inner);
    const keys = [layer, inner].flatMap(Reflect.ownKeys);
    // A proxy of an empty target has no disposer as a property. A proxy of `inner` has its prototype and fields.
    const isProxy =
      !hasDisposer(layer) ||
      (Object.getPrototypeOf(layer) === Object.getPrototypeOf(inner) &&
        keys.every((key) => Object.is(ownValue(layer, key), ownValue(inner, key))));
    // A proxy that wraps every method wraps `valueOf` too. One that replaces only the disposer is a real layer.
    if (disposerOf(layer) !== disposer) return isProxy && layer.valueOf !== inner.valueOf;
    // Two instances of one class have the same method too. Only a proxy, `Object.create(inner)` or a spread forwards it.
    return isProxy || Object.getPrototypeOf(layer) === inner || keys.some((key) => ownValue(inner, key) === disposer);
  } catch {
    // Either may be a primitive, or throw for unknown keys.
  }
};
