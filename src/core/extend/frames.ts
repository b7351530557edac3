// Reads and replaces the stack of constructions, for features and checks.

import { stack } from '../build.js';
import type { Binding, Frame } from '../model.js';

/** The innermost construction in progress, where the caller knows that there is one. */
export const innermost = (): Frame => stack.at(-1) as Frame;

/** Calls `action` as if these were the constructions in progress. */
export const within = <R>(frames: readonly Frame[], action: () => R): R => {
  const outer = stack.splice(0, stack.length, ...frames);
  try {
    return action();
  } finally {
    stack.splice(0, stack.length, ...outer);
  }
};

export const bindingOf = (frame: Frame): Binding => frame._original ?? frame;

/** The token names of frames. */
export const tokenNamesOf = (frames: readonly Frame[]): string[] =>
  frames.flatMap((frame) => frame._registration._token?.name || []);

/**
 * Replaces a frame on the stack with a copy, and returns the copy. A feature can then change it without affecting other
 * requests, which share the original binding.
 */
export const copyFrame = (index: number): Frame => {
  const copy = { _original: stack[index], ...stack[index] } as Frame;
  stack[index] = copy;
  return copy;
};

/** The notes of the request in progress, if there is one. */
export const requestNotes = (): Frame['_notes'] => {
  if (stack[0] && !stack[0]._notes) copyFrame(0)._notes = new Map();
  return stack[0]?._notes;
};
