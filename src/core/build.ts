import { explained } from '../checks/explained.js';
import { explain } from '../checks/messages.js';
import { checkDepth } from '../checks/resolution.js';
import { dispose } from './disposal.js';
import { ContainerError, type ErrorCode } from './errors.js';
import type { Binding, Frame } from './model.js';
import { Ownership } from './ownership.js';
import type { Dependency, Scope } from './types.js';

/** The innermost construction in progress. Resolution is synchronous, so one variable serves. */
export let frame: Frame | undefined;

/** Throws for a fault at `dependency`, which the current frame asked for. */
export const fail: (code: ErrorCode, dependency?: unknown) => never = (code, dependency) => {
  const path: string[] = [];
  for (
    let step: Frame | undefined = { _token: dependency as Frame['_token'], parent: frame };
    step;
    step = step.parent
  ) {
    if (step._token?.name) path.unshift(step._token.name);
  }
  if (CHECKED) throw explained(code, path, explain(code, path));
  throw new ContainerError(code, path);
};

/** Builds an instance in `scope`, which gives it its dependencies and will dispose it. */
export const build = (scope: Scope, binding: Binding): unknown => {
  const { _token: token, _make: make, _deps: deps } = binding._registration;
  // One binding may be under construction in two scopes, a child's and then its parent's.
  const outerBuilder = binding._builder;
  if (outerBuilder === scope) fail('CYCLE', token);
  if (CHECKED) checkDepth(frame, token);
  binding._builder = scope;
  frame = { _token: token, _binding: binding, parent: frame };
  try {
    // Short lists are spelled out, to spare each construction an array.
    const instance =
      deps.length > 2
        ? make(...deps.map((dep) => scope.get(dep)))
        : deps.length > 1
          ? make(scope.get(deps[0] as Dependency), scope.get(deps[1] as Dependency))
          : deps.length
            ? make(scope.get(deps[0] as Dependency))
            : make();
    if (Ownership._claim(instance) || frame._lent?.includes(instance)) scope._owned.push(instance);
    // A constructor can end the scope that is building it.
    if (scope.disposed) {
      dispose(scope, []);
      fail('DISPOSED');
    }
    return instance;
  } finally {
    binding._builder = outerBuilder;
    frame = frame.parent;
  }
};

/** Calls `action` with another frame as the current one. */
export const within = <R>(inner: Frame | undefined, action: () => R): R => {
  const outer = frame;
  frame = inner;
  try {
    return action();
  } finally {
    frame = outer;
  }
};
