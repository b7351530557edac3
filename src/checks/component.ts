// The checked build's note of which component made a request that failed.

import { ContainerError } from '../core/errors.js';
import { nameOf } from '../core/name.js';

const named = /* @__PURE__ */ new WeakSet<object>();

const blaming = <R>(componentName: () => string | undefined, action: () => R): R => {
  try {
    return action();
  } catch (error) {
    if (error instanceof ContainerError && ['MISSING', 'NO_SCOPE'].includes(error.code) && !named.has(error)) {
      const name = componentName();
      named.add(error);
      error.message += name ? ` The request came from <${name}>.` : ' The request came from a component with no name.';
    }
    throw error;
  }
};

/** For Preact, whose instances know their components. */
export const inComponent = <R>({ __v: { type } }: { __v: { type: unknown } }, action: () => R): R =>
  blaming(() => (type as { displayName?: string }).displayName ?? nameOf(type), action);

/** The nearest function on the call stack that is named like a component, as Chromium, Firefox and Safari write it. */
const callingComponent = (): string | undefined => {
  const [ownCalls = ''] = (new Error().stack ?? '').split(/react.stack.bottom.frame|renderWithHooks/);
  return /^(?:\s+at (?:\w+\.)?)?([A-Z][\w$]*)(?: \(| \[|@)/m.exec(ownCalls)?.[1];
};

/** For React, which tells a hook nothing of its component. */
export const inCaller = <R>(action: () => R): R => blaming(callingComponent, action);
