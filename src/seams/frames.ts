import { stack } from '../core/build.js';
import type { Binding, Table } from '../core/model.js';

/** The outermost frame of a request. */
export interface First extends Binding {
  /** What features remember for the length of the request. */
  _notes?: Table | undefined;
  /** Run when a rehearsed request and all its loads are over. */
  _end?: () => void;
}

/** The innermost construction in progress, where the caller knows that there is one. */
export const innermost = (): Binding => stack.at(-1) as Binding;

/** A frame is a binding that other requests share, so a note goes on an heir that takes its place. */
export const noteOn = <F extends Binding>(index: number, note: Partial<F>): F =>
  (stack[index] = { __proto__: stack[index], ...note } as unknown as F);

/** The notes of the request in progress, if there is one. */
export const notes = (): Table | undefined =>
  stack[0] && ((stack[0] as First)._notes ?? noteOn<First>(0, { _notes: new Map() })._notes);
