// The checked build's test that no singleton of the root holds a scoped service.

import type { Binding, Frame, Provide } from '../core/model.js';
import { stack } from '../core/stack.js';
import type { Scope } from '../core/types.js';
import { explained } from './explained.js';
import { explain } from './messages.js';
import { currentPath } from './resolution.js';

/** Set while a `lazy`, `factory` or `entries` handle runs: who holds it, and how many frames its caller had. */
let handle: { _holder: Frame; _depth: number } | undefined;

/** The nearest singleton on the way to the current request. */
const nearestSingleton = (singleton: Provide): Frame | undefined => {
  for (let index = stack.length - 1; index >= (handle?._depth ?? 0); index--) {
    if (stack[index]?._registration._lifetime === singleton) return stack[index];
  }
  return handle?._holder;
};

export const checkCaptive = (scope: Scope, binding: Binding, singleton: Provide): void => {
  if (scope.parent) return;
  const holder = nearestSingleton(singleton);
  if (holder?._scope !== scope) return;
  const path = [...currentPath(), binding._registration._token.name];
  // If the holder of a handle was built earlier, no frame names it.
  if (!stack.some((frame) => frame._registration === holder._registration && frame._scope === scope)) {
    path.splice(currentPath(handle?._depth).length, 0, holder._registration._token.name);
  }
  throw explained('CAPTIVE', path, explain('CAPTIVE', path));
};

/** Makes a handle count as a request by the singleton that is being given it, if there is one. */
export const heldBySingleton = <A extends unknown[], R>(
  singleton: Provide,
  call: (...args: A) => R,
): ((...args: A) => R) => {
  const holder = nearestSingleton(singleton);
  if (!holder) return call;
  return (...args) => {
    const outer = handle;
    handle = { _holder: holder, _depth: stack.length };
    try {
      return call(...args);
    } finally {
      handle = outer;
    }
  };
};
