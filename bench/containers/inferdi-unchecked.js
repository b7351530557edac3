// InferDI's opt-in fast mode, in which a cycle overflows the stack.

import * as inferdi from './inferdi.js';

export const { keys } = inferdi;
export const start = (whole) => inferdi.start(whole, { strict: false });
