import { checkDepth } from '../checks/resolution.js';
import { abandon, dispose } from './disposal.js';
import { fail } from './fail.js';
import type { Binding, Frame } from './model.js';
import { Ownership } from './ownership.js';
import { stack } from './stack.js';
import type { Dependency, Scope } from './types.js';

/** Builds an instance in `scope`, which gives it its dependencies and will dispose it. */
export const build = (scope: Scope, binding: Binding): unknown => {
  const { _make: make, _deps: deps } = binding._registration;
  // One binding may be under construction in two scopes, a child's and then its parent's.
  const outerBuilder = binding._builder;
  stack.push(binding);
  binding._builder = scope;
  try {
    if (outerBuilder === scope) fail('CYCLE');
    if (CHECKED) checkDepth();
    // Short lists are spelled out, to spare each construction an array.
    const instance =
      deps.length > 2
        ? make(...deps.map(scope.get, scope))
        : deps.length > 1
          ? make(scope.get(deps[0] as Dependency), scope.get(deps[1] as Dependency))
          : deps.length
            ? make(scope.get(deps[0] as Dependency))
            : make();
    if (Ownership._claim(instance) || (stack.at(-1) as Frame)._lent?.includes(instance)) scope._owned.push(instance);
    // A constructor can end the scope that is building it.
    if (scope.disposed) {
      if (CHECKED) abandon(scope);
      else dispose(scope, []);
      fail('DISPOSED');
    }
    return instance;
  } finally {
    binding._builder = outerBuilder;
    stack.pop();
  }
};
