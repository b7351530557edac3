// The checked build's test that no singleton of the root holds a scoped service.

import { stack } from '../core/build.js';
import { bindingOf, tokenNamesOf } from '../core/extend/frames.js';
import { singletonRule } from '../core/lifetimes.js';
import type { Binding, Slot } from '../core/model.js';
import { scopedRule } from '../core/scoped.js';
import type { Scope } from '../core/types.js';
import { explain, explained } from './messages.js';

export const isRootSingleton = (slot: Slot | undefined): boolean =>
  slot?._registration._lifetime === singletonRule && !slot._scope.parent;

export const isRootScoped = (slot: Slot | undefined): boolean =>
  slot?._registration._lifetime === scopedRule && !slot._scope.parent;

/** Set while a deferred call runs: the singleton that holds the function, and the depth of the stack at the call. */
let deferredCall: { _holder: Slot; _depth: number } | undefined;

/** A frame's slot, if it is a singleton's. Asking a lifetime again in the owner gives the same slot. */
const singletonOf = (frame: Binding): Slot | undefined => {
  const binding = bindingOf(frame);
  const slot = binding._registration._lifetime?.(binding._builder as Scope, binding);
  return slot?._registration._lifetime === singletonRule ? slot : undefined;
};

/** The nearest singleton on the way to the current request. */
const nearestSingleton = (): Slot | undefined => {
  for (let index = stack.length; index-- > (deferredCall?._depth ?? 0); ) {
    const slot = singletonOf(stack[index] as Binding);
    if (slot) return slot;
  }
  return deferredCall?._holder;
};

export const checkCaptive = (binding: Binding, slot: Slot | undefined): void => {
  const holder = isRootScoped(slot) ? nearestSingleton() : undefined;
  if (!holder || holder._scope !== slot?._scope) return;
  const path = tokenNamesOf([...stack, binding]);
  // If the singleton that holds a deferred call was built earlier, it is not on the stack, so add it to the path.
  if (!stack.some((frame) => singletonOf(frame)?._registration === holder._registration)) {
    path.splice(tokenNamesOf(stack.slice(0, deferredCall?._depth)).length, 0, holder._registration._token.name);
  }
  throw explained('CAPTIVE', path, explain('CAPTIVE', path));
};

/** Makes a deferred call count as a request by the singleton that is being built, if there is one. */
export const heldBySingleton = <A extends unknown[], R>(call: (...args: A) => R): ((...args: A) => R) => {
  const holder = nearestSingleton();
  if (!holder) return call;
  return (...args) => {
    const outer = deferredCall;
    deferredCall = { _holder: holder, _depth: stack.length };
    try {
      return call(...args);
    } finally {
      deferredCall = outer;
    }
  };
};
