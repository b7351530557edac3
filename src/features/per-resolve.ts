import { define } from '../core/lifetimes.js';
import type { Provide, Table } from '../core/model.js';
import type { Lifetime } from '../core/types.js';
import { currentGraph } from '../support/one-graph.js';
import { remember } from '../support/remember.js';

const providePerResolve: Provide = (scope, binding) => {
  const build = (): unknown => scope._hooks._build(scope, binding);
  const graph = currentGraph();
  if (!graph) return build();
  const instances = remember(graph, scope, (): Table => new Map());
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
