import type { Frame } from '../core/model.js';
import { stack } from '../core/stack.js';

/** Notes something about the construction at one place on the stack. */
export const note = (index: number, notes: Partial<Frame>): Frame =>
  // Not a spread: adding a member to one takes Node 20 several times as long as a whole construction.
  (stack[index] = Object.assign({}, stack[index], notes));
