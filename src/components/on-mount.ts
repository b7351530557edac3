import { abandon, drain } from '../core/disposal.js';
import { throwAny } from '../core/errors.js';
import { noteMounts } from '../core/extend/flags.js';
import { addRequest, openOverlay, requestsIn, type ScopeRequest } from '../core/extend/scopes.js';
import type { Arguments, Dependency, Extension, Scope } from '../core/types.js';
import { checkCleanup } from '../dev/components.js';
import { checkDependencies, checkFunction } from '../dev/registrations.js';

/** Runs the entries' cleanups in reverse order. As with `useEffect`, an async cleanup does not delay the others. */
const stop = (runs: Scope[]): void => {
  const errors: unknown[] = [];
  for (const run of runs) drain(run, errors);
  throwAny(errors);
};

/**
 * Runs each `onMount` entry of a scope in its own overlay, which owns the entry's cleanup and transients. The overlay
 * is a child of the scope, so the cleanup always runs before the services are disposed. Returns the overlays, newest
 * first.
 */
const start = (scope: Scope): Scope[] => {
  const runs: Scope[] = [];
  try {
    for (const { _deps: deps, _implementation: effect } of requestsIn(scope)) {
      if (!effect || scope.disposed) continue;
      const run = openOverlay(scope);
      runs.unshift(run);
      const cleanup = effect(...(deps.map(run.get, run) as never));
      if (CHECKED) checkCleanup(scope, cleanup);
      if (typeof cleanup === 'function') run._owned.push({ dispose: cleanup });
    }
  } catch (error) {
    runs.forEach(abandon);
    throw error;
  }
  // An entry has disposed its own scope, before its cleanup was known.
  if (scope.disposed) stop(runs);
  return runs;
};

/**
 * The effect of a scope's providers. It starts the entries when the first one mounts, and stops them when the last
 * unmounts.
 */
const effectOf = (scope: Scope): NonNullable<Scope['_mount']> => {
  let providers = 0;
  let runs: Scope[];
  return () => {
    if (scope.disposed || scope._isAwaiting) return;
    if (!providers) runs = start(scope);
    providers++;
    return () => {
      providers--;
      if (!providers) stop(runs);
    };
  };
};

/**
 * A `useEffect` for a scope. The function runs when the component that provides the scope has mounted, and may return a
 * cleanup function.
 * @example onMount([Feed], (feed) => feed.connect())
 */
/* @__NO_SIDE_EFFECTS__ */
export const onMount = <const D extends readonly Dependency[]>(
  deps: D,
  // biome-ignore lint/suspicious/noConfusingVoidType: as in `useEffect`, this refuses an async function
  effect: NoInfer<(...services: Arguments<D>) => void | (() => unknown)>,
): Extension => {
  if (CHECKED) {
    checkDependencies(deps, { name: 'onMount' });
    checkFunction(effect, 'The last argument of onMount()');
  }
  noteMounts();
  const mount: ScopeRequest = {
    _kind: 'onMount',
    _deps: deps,
    _implementation: effect as (...services: never) => unknown,
    _install(scope: Scope, self) {
      addRequest(scope, self);
      scope._mount ??= effectOf(scope);
    },
  };
  return mount;
};
