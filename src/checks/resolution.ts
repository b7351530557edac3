// The checked build's tests while a dependency is resolved.

import type { ErrorCode } from '../core/errors.js';
import { stack } from '../core/stack.js';
import type { Scope, TokenLike } from '../core/types.js';
import { tokenNamesIn } from '../support/table.js';
import { explained } from './explained.js';
import { explain, namesake } from './messages.js';
import { checkDependency } from './registrations.js';

const depthLimit = 500;

/** The token names of the constructions in progress, outermost first, or of the first `count` of them. */
export const currentPath = (count?: number): string[] =>
  stack.slice(0, count).flatMap((frame) => frame._registration._token?.name || []);

/** The error for a fault in the innermost construction, or at a `dependency` that it asked for. */
export const explainedFault = (code: ErrorCode, dependency: unknown): Error => {
  const name = (dependency as TokenLike | undefined)?.name;
  const path = name ? [...currentPath(), name] : currentPath();
  return explained(code, path, explain(code, name === '' ? [...path, 'a class with no name'] : path));
};

export const checkRequest = (dependency: unknown): void =>
  checkDependency(dependency, 'The requested token', stack.at(-1)?._registration._token);

/** Throws for a missing token, and points out a registered one with the same name. */
export const failMissing = (scope: Scope, dependency: unknown): never => {
  const error = explainedFault('MISSING', dependency);
  const { name } = dependency as TokenLike;
  let each: Scope | undefined = scope;
  while (each && !tokenNamesIn(each).includes(name)) each = each.parent;
  if (each && name) error.message += ` ${namesake(name)}`;
  throw error;
};

export const checkDepth = (): void => {
  if (stack.length <= depthLimit || stack.filter((frame) => frame._registration._token).length <= depthLimit) return;
  throw explained(
    'INVALID',
    currentPath(),
    `This chain is more than ${depthLimit} services deep, which risks a stack overflow. Break it with lazy().`,
  );
};
