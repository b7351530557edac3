// The checked build's tests while a dependency is resolved.

import { stack } from '../core/build.js';
import type { ErrorCode } from '../core/errors.js';
import { tokenNamesOf } from '../core/extend/frames.js';
import type { Resolvable, Scope, TokenLike } from '../core/types.js';
import { explain, explained } from './messages.js';
import { lookAlike } from './namesakes.js';
import { checkDependency } from './registrations.js';

const depthLimit = 500;

/** An explained error, whose path is the constructions in progress, and then `dependency` if it is given. */
export const explainedFault = (code: ErrorCode, dependency: unknown, detail?: string): Error => {
  const name = (dependency as TokenLike | undefined)?.name;
  const path = name ? [...tokenNamesOf(stack), name] : tokenNamesOf(stack);
  return explained(code, path, explain(code, name === '' ? [...path, 'a class with no name'] : path, detail));
};

export const refusalOf = (dependency: unknown): string | undefined =>
  typeof dependency === 'object' ? (dependency as Resolvable<unknown>)._refusal : undefined;

export const checkAskable = (dependency: unknown): void =>
  checkDependency(dependency, 'The requested token', stack.at(-1)?._registration._token);

export const checkRequest = (dependency: unknown): void => {
  checkAskable(dependency);
  const refusal = refusalOf(dependency);
  if (refusal) throw explainedFault('INVALID', dependency, refusal);
};

/** Throws for a missing token, and points out a registered one that looks the same. */
export const failMissing = (scope: Scope, dependency: unknown): never => {
  throw explainedFault('MISSING', dependency, lookAlike(scope, dependency as TokenLike));
};

export const checkDepth = (): void => {
  if (stack.length <= depthLimit || tokenNamesOf(stack).length <= depthLimit) return;
  throw explainedFault(
    'INVALID',
    undefined,
    `This chain is more than ${depthLimit} services deep, which risks a stack overflow. Break it with lazy().`,
  );
};
