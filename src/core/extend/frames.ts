// Reads and replaces the stack of constructions, for features and checks.

import { stack } from '../build.js';
import type { Binding } from '../model.js';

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
export const tokenNamesOf = (frames: readonly Binding[]): string[] =>
  frames.flatMap((frame) => frame._registration._token?.name || []);

// Lets a feature note something on a construction in progress. A frame is a binding, which other requests
// share, so the note goes on a copy that takes its place on the stack.

/** The outermost frame, which stands for the whole request. */
export interface First extends Frame {
  /** What features remember for the length of the request. */
  _notes?: Map<unknown, unknown> | undefined;
  /** Only an async request has these. They run when it and all its loads are over. */
  _cleanups?: (() => void)[];
}

/** The innermost construction in progress, where the caller knows that there is one. */
export const innermost = (): Binding => stack.at(-1) as Binding;

/** Puts a copy in the place of a frame, and gives it to be changed. */
export const copyFrame = (index: number): Frame => {
  const copy = { _original: stack[index], ...stack[index] } as Frame;
  stack[index] = copy;
  return copy;
};

/** The notes of the request in progress, if there is one. */
export const notes = (): First['_notes'] =>
  stack[0] && ((stack[0] as First)._notes ?? ((copyFrame(0) as First)._notes = new Map()));
