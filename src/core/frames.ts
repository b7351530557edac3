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

/** A frame is a binding, or a copy of one on which a feature has noted something. */
export interface Frame extends Binding {
  _original?: Binding;
}

export const bindingOf = (frame: Frame): Binding => frame._original ?? frame;

/** The token names of frames. */
export const pathOf = (frames: readonly Binding[]): string[] =>
  frames.flatMap((frame) => frame._registration._token?.name || []);
