import type { Frame } from './model.js';

/** The constructions in progress, outermost first. Resolution is synchronous, so one stack serves. */
export const stack: Frame[] = [];
