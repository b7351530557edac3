import type { Scope } from '../types.js';

/** A scope and all below it: each scope before its children, and those oldest first. */
export const subtree = (top: Scope): Scope[] => {
  const children = new Map<Scope | undefined, Scope[]>([[top, []]]);
  // The ring has a scope's subtrees right behind it, newest first.
  for (let scope = top._next; scope !== top && children.has(scope.parent); scope = scope._next) {
    children.get(scope.parent)?.push(scope);
    children.set(scope, []);
  }
  const ordered: Scope[] = [];
  for (let stack = [top], scope = stack.pop(); scope; scope = stack.pop()) {
    ordered.push(scope);
    for (const child of children.get(scope) ?? []) stack.push(child);
  }
  return ordered;
};

export const rootOf = (scope: Scope): Scope => (scope.parent ? rootOf(scope.parent) : scope);
