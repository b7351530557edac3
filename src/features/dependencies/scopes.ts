// Dependencies that reach a scope: the service's own, or the one above.

import { wrapper } from '../../core/extend/wrappers.js';
import { ScopeNode } from '../../core/scope.js';
import type { Dependency, Resolvable, Scope } from '../../core/types.js';
import { checkDependency } from '../../dev/registrations.js';

/**
 * Injects the scope that owns the service, and that will dispose it.
 * @example singleton(Tabs, [currentScope])   // it opens a child scope for each tab
 */
export const currentScope: Resolvable<Scope> = /* @__PURE__ */ wrapper(
  ['currentScope'],
  (scope) => scope._home ?? scope,
);

/**
 * The scope that `fromParent` uses for a root. Its table stores nothing, so not even a token's default is found there.
 */
const emptyScope = (): Scope => Object.assign(new ScopeNode(), { _table: Object.assign(new Map(), { set() {} }) });

/**
 * Resolves a dependency in the parent of the scope that asks. A nested form or menu can use it to get the outer one,
 * which has the same token. In the root scope it finds nothing.
 * @example scoped(Menu, [fromParent(optional(Menu))])   // constructor(outer: Menu | undefined)
 */
/* @__NO_SIDE_EFFECTS__ */
export const fromParent = <T>(dependency: Dependency<T>): Resolvable<T> => {
  if (CHECKED) checkDependency(dependency, 'The dependency given to fromParent()');
  return wrapper(['fromParent', dependency], (scope, ask) => {
    const home = scope._home ?? scope;
    return ask(home.parent?._home ?? home.parent ?? emptyScope(), dependency);
  });
};
