// Dependencies that reach a scope: the service's own, or the one above.

import { wrapper } from '../../core/extend/wrappers.js';
import { ScopeNode } from '../../core/scope.js';
import type { Dependency, Resolvable, Scope } from '../../core/types.js';
import { checkDependency } from '../../dev/registrations.js';

/**
 * The scope that owns the service being built.
 * @example singleton(Tabs, [currentScope])   // it opens a child scope for each tab
 */
export const currentScope: Resolvable<Scope> = /* @__PURE__ */ wrapper(
  ['currentScope'],
  (scope) => scope._home ?? scope,
);

/** What lies above a root: an empty scope. Its table keeps nothing, so not even a token's default is found there. */
const emptyScope = (): Scope => Object.assign(new ScopeNode(), { _table: Object.assign(new Map(), { set() {} }) });

/**
 * A dependency as the scope above the asking one sees it, so that a nested form or menu can reach
 * the outer one of its own token. Above the root nothing is registered.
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
