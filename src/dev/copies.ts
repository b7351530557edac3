// The checked build's test that registrations and their container come from one copy of the package.

import type { PackageCopy } from '../core/model.js';
import type { Registration, Scope } from '../core/types.js';

const thisCopy: PackageCopy = {};

/** Notes which copy made a scope or a registration. */
export const sign = <T extends object>(made: T): T => Object.assign(made, { _copy: thisCopy });

/**
 * Warns once if an entry and its scope come from different copies. Either may be from the other copy, because a module
 * installs its list with the code of the copy that made it.
 */
export const checkCopy = (scope: Scope, entry: unknown): void => {
  const container = scope._copy ?? thisCopy;
  const registration = (entry || {}) as Partial<Registration>;
  if (container._hasWarned || !registration._token || registration._copy === container) return;
  container._hasWarned = true;
  console.warn(
    'A registration comes from a second copy of bough-di, so decorators, keys and disposal will go wrong. ' +
      'Run `npm ls bough-di` and keep one copy: a library should list it as a peer dependency.',
  );
};
