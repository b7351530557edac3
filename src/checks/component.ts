// The checked build's note of which component made a request that failed.

import { ContainerError } from '../core/errors.js';
import { nameOf } from '../core/name.js';

const named = /* @__PURE__ */ new WeakSet<object>();

export const inComponent = <R>(instance: { __v: { type: unknown } }, action: () => R): R => {
  try {
    return action();
  } catch (error) {
    if (error instanceof ContainerError && ['MISSING', 'NO_SCOPE'].includes(error.code) && !named.has(error)) {
      const component = instance.__v.type;
      const name = (component as { displayName?: string }).displayName ?? nameOf(component);
      named.add(error);
      error.message += name ? ` The request came from <${name}>.` : ' The request came from a component with no name.';
    }
    throw error;
  }
};
