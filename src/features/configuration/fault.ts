// What `options` and `loadModules` share: their errors, and the test for an object of settings.

import type { ContainerError } from '../../core/errors.js';
import { explained } from '../../dev/messages.js';

/** The files and entries that lead to a piece of configuration. It is the `path` of an error there. */
export type ErrorPath = readonly string[];

/** A `CONFIG` error. It gives the cause in both builds, since a file can change after deployment. */
export const configFault = (errorPath: ErrorPath, cause: string): ContainerError =>
  explained('CONFIG', errorPath, cause);

/** Quotes a name from a file for a message, on one line and at a bounded length. */
export const quote = (text: string): string => JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);

export type Settings = Record<string, unknown>;

export const isSettings = (given: unknown): given is Settings => {
  if (typeof given !== 'object' || !given) return false;
  const prototype = Object.getPrototypeOf(given);
  // Compared by depth, so that a plain object from another frame or worker counts.
  return !prototype || !Object.getPrototypeOf(prototype);
};
