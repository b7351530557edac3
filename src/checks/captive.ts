// The checked build's test that no singleton of the root holds a scoped service.

import type { Binding, Frame, Provide } from '../core/model.js';
import type { Scope } from '../core/types.js';
import { explained } from './explained.js';
import { explain } from './messages.js';
import { namesOf } from './resolution.js';

/** Set while a `lazy`, `factory` or `entries` handle runs: who holds it, and who called it. */
let handle: { _holder: Binding; _caller: Frame | undefined } | undefined;

/** The nearest singleton on the way to the current request. */
const nearestSingleton = (frame: Frame | undefined, singleton: Provide): Binding | undefined => {
  for (let step = frame; ; step = step.parent) {
    if (handle && step === handle._caller) return handle._holder;
    if (!step) return undefined;
    if (step._binding?._registration._lifetime === singleton) return step._binding;
  }
};

export const checkCaptive = (frame: Frame | undefined, scope: Scope, binding: Binding, singleton: Provide): void => {
  if (scope.parent) return;
  const holder = nearestSingleton(frame, singleton);
  if (holder?._scope !== scope) return;
  const path = [...namesOf(frame), binding._registration._token.name];
  // The holder of a handle was built earlier, so no frame names it.
  if (holder === handle?._holder && !holder._builder)
    path.splice(namesOf(handle._caller).length, 0, holder._registration._token.name);
  throw explained('CAPTIVE', path, explain('CAPTIVE', path));
};

/** Makes a handle count as a request by the singleton that is being given it, if there is one. */
export const heldBySingleton = <A extends unknown[], R>(
  currentFrame: () => Frame | undefined,
  singleton: Provide,
  call: (...args: A) => R,
): ((...args: A) => R) => {
  const holder = nearestSingleton(currentFrame(), singleton);
  if (!holder) return call;
  return (...args) => {
    const outer = handle;
    handle = { _holder: holder, _caller: currentFrame() };
    try {
      return call(...args);
    } finally {
      handle = outer;
    }
  };
};
