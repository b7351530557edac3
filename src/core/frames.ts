// Reads and replaces the stack of constructions, for features and checks.

import { stack } from './build.js';
import type { Binding } from './model.js';

/** Calls `action` as if these were the constructions in progress. */
export const within = <R>(frames: readonly Binding[], action: () => R): R => {
  const outer = stack.splice(0, stack.length, ...frames);
  try {
    return action();
  } finally {
    stack.splice(0, stack.length, ...outer);
  }
};

/** A frame's binding. A feature that notes something on a frame puts an heir in its place. */
export const bindingOf = (frame: Binding): Binding => {
  const ancestor = Object.getPrototypeOf(frame) as Binding;
  return ancestor._registration ? bindingOf(ancestor) : frame;
};

/** The token names of frames. */
export const pathOf = (frames: readonly Binding[]): string[] =>
  frames.flatMap((frame) => frame._registration._token?.name || []);
