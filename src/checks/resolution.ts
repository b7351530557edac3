// The checked build's tests while a dependency is resolved.

import type { Frame } from '../core/model.js';
import type { Scope, TokenLike } from '../core/types.js';
import { tokenNamesIn } from '../support/table.js';
import { explained } from './explained.js';
import { explain, namesake } from './messages.js';
import { checkDependency } from './registrations.js';

const depthLimit = 500;

/** The token names of a frame and all outside it, outermost first. */
export const namesOf = (frame: Frame | undefined): string[] => {
  const names: string[] = [];
  for (let step = frame; step; step = step.parent) if (step._token) names.push(step._token.name);
  return names.reverse();
};

export const checkRequest = (frame: Frame | undefined, dependency: unknown): void =>
  checkDependency(dependency, 'The requested token', frame?._token);

/** Explains a missing token, and points out a registered one with the same name. */
const explainMissing = (scope: Scope, path: readonly string[]): string => {
  const name = path.at(-1) as string;
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    if (tokenNamesIn(each).includes(name)) return `${explain('MISSING', path)} ${namesake(name)}`;
  }
  return explain('MISSING', path);
};

export const checkFound = (frame: Frame | undefined, scope: Scope, dependency: unknown): void => {
  if (scope._hooks._find(scope, dependency, scope)) return;
  const path = [...namesOf(frame), (dependency as TokenLike).name];
  throw explained('MISSING', path, explainMissing(scope, path));
};

export const checkDepth = (frame: Frame | undefined, token: TokenLike | undefined): void => {
  let depth = 0;
  for (let step = frame; step; step = step.parent) if (step._token) depth++;
  if (depth < depthLimit || !token) return;
  throw explained(
    'INVALID',
    [...namesOf(frame), token.name],
    `This chain is more than ${depthLimit} services deep, which risks a stack overflow. Break it with lazy().`,
  );
};
