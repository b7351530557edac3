import { frame } from '../core/build.js';
import { define } from '../core/lifetimes.js';
import type { Provide, Table } from '../core/model.js';
import type { Lifetime } from '../core/types.js';
import { remember } from '../support/remember.js';

const providePerResolve: Provide = (scope, binding) => {
  const build = (): unknown => scope._hooks._build(scope, binding);
  let outermost = frame;
  if (!outermost) return build();
  while (outermost.parent) outermost = outermost.parent;
  const instances = remember((outermost._graph ??= new Map()), scope, (): Table => new Map());
  return remember(instances, binding, build);
};

/**
 * One instance for each outermost `get`, shared by everything built for that request.
 * @example perResolve(Transaction, [Database])
 */
/* @__NO_SIDE_EFFECTS__ */
export const perResolve: Lifetime = (token: unknown, second?: unknown, third?: unknown) => {
  providePerResolve._name = 'perResolve';
  return define(providePerResolve, token, second, third);
};
