import { checkDependencies, checkFunction } from '../../checks/registrations.js';
import { abandon } from '../../core/abandon.js';
import { drain } from '../../core/disposal.js';
import type { Arguments, Dependency, Extension, Scope } from '../../core/types.js';
import type { ComponentScope } from '../../seams/components.js';
import { openOverlay } from '../../seams/overlay.js';
import { addRequest, requestsIn, type ScopeRequest } from '../../seams/requests.js';
import { throwAny } from './throw-any.js';

interface Mount extends ScopeRequest {
  _effect?: (...services: never) => unknown;
}

const stop = (run: Scope): void => {
  const errors: unknown[] = [];
  drain(run, errors);
  throwAny(errors);
};

/**
 * Runs a scope's entries in an overlay, which owns their clean-ups and their transients. It is a child of the scope,
 * so it ends before the services do, whoever disposes them.
 */
const start = (scope: Scope): Scope => {
  const run = openOverlay(scope);
  try {
    for (const { _deps: deps, _effect: effect } of requestsIn(scope) as Mount[]) {
      const cleanup = !run.disposed && effect?.(...(deps.map(run.get, run) as never));
      if (typeof cleanup === 'function') run._owned.push({ dispose: cleanup });
    }
  } catch (error) {
    abandon(run);
    throw error;
  }
  // An entry has disposed its own scope, before its clean-up was known.
  if (run.disposed) stop(run);
  return run;
};

/** Starts with the first component that offers the scope, and stops with the last. */
const effectOf = (scope: ComponentScope): NonNullable<ComponentScope['_mount']> => {
  let offers = 0;
  let run: Scope;
  return () => {
    if (scope.disposed || scope._isAwaiting) return;
    if (!offers) run = start(scope);
    offers++;
    return () => {
      if (!--offers) stop(run);
    };
  };
};

/**
 * The scope's own `useEffect`. It runs once the scope's component is on the page, and may return a clean-up.
 * @example onMount([Feed], (feed) => feed.connect())
 */
/* @__NO_SIDE_EFFECTS__ */
export const onMount = <const D extends readonly Dependency[]>(
  // It takes a rest parameter for webpack's sake, as the lifetimes do: see `Form`.
  ...[deps, effect]: [
    deps: D,
    // biome-ignore lint/suspicious/noConfusingVoidType: as in `useEffect`, this refuses an async function
    effect: NoInfer<(...services: Arguments<D>) => void | (() => unknown)>,
  ]
): Extension => {
  if (CHECKED) {
    checkDependencies(deps, { name: 'onMount' });
    checkFunction(effect, 'The last argument of onMount()');
  }
  const mount: Mount = {
    _kind: 'onMount',
    _deps: deps,
    _effect: effect as Mount['_effect'] & {},
    _install(scope: ComponentScope, self) {
      addRequest(scope, self);
      scope._mount ??= effectOf(scope);
    },
  };
  return mount;
};
