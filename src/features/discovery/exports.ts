// Lists the exports of the modules, globs and arrays that `scan` is given.

import { remember } from '../../core/table.js';
import { isDeclaredClass } from '../../core/token.js';
import { describe, invalid } from '../../dev/registrations.js';

/** One location where something is exported. A class listed in an array has neither name nor path. */
export interface ExportLocation {
  _name?: string;
  _path?: string;
  /** Set if a glob gave the export without its module, so that its name is only a guess. */
  _isBare?: true;
}

/** Tells a glob's key from an export's name, which never contains a slash. */
const isPath = (key: string): boolean => key.includes('/');

const checkSource = (source: unknown): void => {
  if (Object(source) !== source || source instanceof Promise) {
    throw invalid(undefined, `scan() takes modules, classes or an eager glob, but got ${describe(source)}.`);
  }
  const pairs = Object.entries(source as object);
  const isLoader = (given: unknown): boolean => typeof given === 'function' && !given.length && !isDeclaredClass(given);
  if (pairs.length && pairs.every(([key, given]) => isPath(key) && isLoader(given))) {
    throw invalid(undefined, 'scan() was given a lazy glob. Use import.meta.glob(pattern, { eager: true }).');
  }
};

/** Everything that a source exports, once each with all its locations, by path and then by export name. */
export const listExports = (source: unknown, isWanted: (given: unknown) => boolean): Map<unknown, ExportLocation[]> => {
  const found = new Map<unknown, ExportLocation[]>();
  const add = (given: unknown, location: ExportLocation): void => {
    if (isWanted(given)) remember(found, given, (): ExportLocation[] => []).push(location);
  };
  const read = (given: unknown, path?: string): void => {
    if (CHECKED && path === undefined) checkSource(given);
    if (Array.isArray(given) && path === undefined) {
      for (const item of given) read(item);
    } else if (typeof given === 'function' || isWanted(given)) {
      // A glob with `import: 'default'` has the export itself under each path.
      add(given, path === undefined ? {} : { _name: 'default', _path: path, ...(CHECKED && { _isBare: true }) });
    } else {
      for (const key of Object.keys(given ?? {}).sort()) {
        const member = (given as Record<string, unknown>)[key];
        if (path === undefined && isPath(key)) read(member, key);
        else add(member, { _name: key, _path: path });
      }
    }
  };
  read(source);
  return found;
};
