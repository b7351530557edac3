// Builds instances, and tracks the constructions in progress so that an error can give their path.

import { nameLast } from '../dev/disposal.js';
import { checkDepth, explainedFault } from '../dev/resolution.js';
import { now } from './bindings.js';
import { abandon, drain } from './disposal.js';
import { ContainerError, type ErrorCode } from './errors.js';
import type { Binding, Frame } from './model.js';
import { claim, isFree } from './ownership.js';
import type { Dependency, Scope, TokenLike } from './types.js';

/**
 * A frame for each construction in progress, outermost first. Resolution is synchronous, so all containers can share
 * one stack. A frame is the binding itself, because allocating a new object would slow building by a third.
 */
export const stack: Frame[] = [];

/** Throws a `ContainerError` whose path is the constructions in progress, and then `dependency` if it is given. */
export const fail: (code: ErrorCode, dependency?: unknown) => never = (code, dependency) => {
  if (CHECKED) throw explainedFault(code, dependency);
  throw new ContainerError(
    code,
    [...stack.map((frame) => frame._registration._token?.name), (dependency as TokenLike)?.name].filter((name) => name),
  );
};

/** Builds an instance. `scope` resolves its dependencies, and will dispose it. */
export const build = (scope: Scope, binding: Binding): unknown => {
  const make = binding._registration._make;
  const deps = binding._registration._deps;
  // One binding may be under construction in two scopes, a child's and then its parent's.
  const outerBuilder = binding._builder;
  const start = now;
  stack.push(binding);
  binding._builder = scope;
  try {
    if (outerBuilder === scope) fail('CYCLE');
    if (CHECKED) checkDepth();
    // Short lists are written out, to avoid allocating an array. This is not in a helper, because a long chain of
    // dependencies would pay for the extra call at each step.
    let instance: unknown;
    if (deps.length > 2) instance = make(...deps.map(scope.get, scope));
    else if (deps.length > 1) instance = make(scope.get(deps[0] as Dependency), scope.get(deps[1] as Dependency));
    else if (deps.length) instance = make(scope.get(deps[0] as Dependency));
    else instance = make();
    if (isFree(instance, start)) {
      claim(instance);
      scope._owned.push(instance);
      if (CHECKED) nameLast(scope, binding);
    }
    if (scope.disposed) {
      // The constructor has disposed its own scope, so the new instance is disposed here. If the scope is still in the
      // ring, its disposal is in progress and will reach the instance. `errors.ts` says why only the checked build
      // logs.
      if (scope._next === scope) {
        if (CHECKED) abandon(scope);
        else drain(scope, []);
      }
      fail('DISPOSED');
    }
    return instance;
  } finally {
    binding._builder = outerBuilder;
    stack.pop();
  }
};
