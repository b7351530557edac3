import type { Binding, Frame } from '../../core/model.js';
import { stack } from '../../core/stack.js';
import type { Scope } from '../../core/types.js';
import { currentGraph } from '../../support/one-graph.js';

/** A frame that a plan made. `_asker` tells two visits of a binding apart, as `_builder` does in a build. */
export interface Step extends Frame {
  _binding?: Binding;
  _asker?: Scope;
}

/** The frames that led to a request, outermost first, kept so that a load can go on from there later. */
export type Trail = readonly Step[];

export const currentTrail = (): Trail => {
  // Made before the frames are copied, so that loads share it with the construction that began them.
  currentGraph();
  return [...stack];
};

/** Calls `action` with a trail in place of the frames in progress. */
export const within = <R>(trail: Trail, action: () => R): R => {
  const outer = stack.splice(0, stack.length, ...trail);
  try {
    return action();
  } finally {
    stack.splice(0, stack.length, ...outer);
  }
};
