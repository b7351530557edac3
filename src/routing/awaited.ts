import { addRequest, isDormant, requestsIn, type ScopeRequest } from '../core/extend/scopes.js';
import type { Dependency, Extension, Scope } from '../core/types.js';
import { checkDependencies } from '../dev/registrations.js';
import { checkAwaitedIn } from '../dev/routes.js';
import { request } from '../features/async/load.js';

/** Loads and builds what a scope's entries await. It returns no promise if there is nothing to wait for. */
const loadAll = (scope: Scope): Promise<unknown> | undefined => {
  const loads = requestsIn(scope)
    .flatMap((entry) => (entry._kind === 'awaited' ? entry._deps : []))
    .flatMap((dependency) => {
      const pending = request(scope, dependency);
      const load = pending._ready?.then(pending._get);
      // A later request may throw at once. Nobody would then wait for this load, so its rejection is marked as handled.
      if (load) load.catch(() => {});
      else pending._get();
      return load ?? [];
    });
  return loads[0] && Promise.all(loads);
};

const waiterFor = (scope: Scope): NonNullable<Scope['_await']> => {
  let waiting: Promise<void> | undefined;
  let failure: [unknown] | undefined;
  return () => {
    if (failure) throw failure[0];
    if (!scope._isAwaiting) return;
    waiting ??= loadAll(scope)?.then(
      () => {
        scope._isAwaiting = false;
      },
      (error) => {
        failure = [error];
      },
    );
    scope._isAwaiting = !!waiting;
    return waiting;
  };
};

/**
 * An entry for a route's list. These services load before the route's loader and components run, so that a plain `get`
 * or `useService` gives them.
 * @example provide: [asyncSingleton(Team, [Api, RouteParams], loadTeam), awaited(Team)]
 */
/* @__NO_SIDE_EFFECTS__ */
export const awaited = (...dependencies: Dependency[]): Extension => {
  if (CHECKED) checkDependencies(dependencies, { name: 'awaited' });
  const entry: ScopeRequest = {
    _kind: 'awaited',
    _deps: dependencies,
    _install(scope: Scope, self) {
      if (CHECKED && !isDormant(scope)) checkAwaitedIn(scope);
      addRequest(scope, self);
      scope._isAwaiting = true;
      scope._await ??= waiterFor(scope);
    },
  };
  return entry;
};
