import { wrapper } from '../../core/extend/wrappers.js';
import type { Resolvable, Scope } from '../../core/types.js';

/**
 * The scope that owns the service being built.
 * @example singleton(Tabs, [currentScope])   // it opens a child scope for each tab
 */
export const currentScope: Resolvable<Scope> = /* @__PURE__ */ wrapper(
  ['currentScope'],
  (scope) => scope._home ?? scope,
);
