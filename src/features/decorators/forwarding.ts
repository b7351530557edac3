// Tells whether a decorator's layer only passes on the disposer of the service inside it. It reads, and never writes.

import { type Disposers, disposerOf } from '../../core/ownership.js';

const ownValue = (object: object, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;

export const forwardsDisposer = (layer: Disposers, inner: Disposers): boolean | undefined => {
  try {
    const disposer = disposerOf(inner);
    const keys = [layer, inner].flatMap(Reflect.ownKeys);
    // A proxy has its target's prototype and fields.
    const isProxy =
      Object.getPrototypeOf(layer) === Object.getPrototypeOf(inner) &&
      keys.every((key) => Object.is(ownValue(layer, key), ownValue(inner, key)));
    // One that wraps every method wraps `valueOf` too. One that singles out the disposer is a real layer.
    if (disposerOf(layer) !== disposer) return isProxy && layer.valueOf !== inner.valueOf;
    // Two instances of one class have the same method too, so it has to come from an heir's parent or a copied field.
    return isProxy || Object.getPrototypeOf(layer) === inner || keys.some((key) => ownValue(inner, key) === disposer);
  } catch {
    // Either may be a primitive, or refuse unknown keys.
  }
};
