// Finds the async services that a request is waiting for. It builds and starts nothing.

import { fail } from '../../core/fail.js';
import type { Binding } from '../../core/model.js';
import type { Dependency, Registration, Scope } from '../../core/types.js';
import { declaredDeps, type EnterOwned, isProbe, type Need, needsOf, probeChild } from '../../graph/needs.js';
import { isBuilt, place } from '../../graph/placement.js';
import { remember } from '../../support/remember.js';
import { openOwned, originOf } from '../owned.js';
import { type Step, type Trail, within } from './trail.js';

/** An async service in the scope that will own it, with its own frame and those that led to it. */
export interface Target {
  _scope: Scope;
  _binding: Binding;
  _step: Step;
  _trail: Trail;
}

export interface Plan {
  /** The nearest async services that construction needs. Each plans for its own dependencies. */
  _required: Target[];
  /** Those that only a factory's products need, which can load after the factory's holder. */
  _later: Target[];
  /** The scopes opened ahead for `owned`, each with its wrapper. */
  _opened: [wrapper: unknown, scope: Scope][];
}

const hideLast = (trail: Trail): Trail => [
  ...trail.slice(0, -1),
  { ...(trail.at(-1) as Step), _registration: {} as Registration },
];

const isPutOff = (through: readonly string[]): boolean => through.includes('lazy') || through.includes('entries');

/** Throws `MISSING`, `NO_SCOPE` or `CYCLE` where construction would, so that nothing loads in vain. */
export const makePlan = (plan: Plan, scope: Scope, deps: readonly Dependency[], start: Trail): void => {
  const seen = new Map<Scope, Set<Binding>>();
  const seenLater = new Map<Scope, Set<Binding>>();

  const walk = (asking: Scope, list: readonly Dependency[], trail: Trail, later: boolean): void => {
    const enterOwned: EnterOwned = (parent, wrapper, through) => {
      if (later || isPutOff(through) || through.includes('factory')) return probeChild(parent);
      const child = openOwned(parent);
      plan._opened.push([wrapper, child]);
      return child;
    };
    for (const dependency of list) {
      for (const need of needsOf(asking, dependency, trail.at(-1), enterOwned)) {
        if (!isPutOff(need._through)) visit(need, trail, later || need._through.includes('factory'));
      }
    }
  };

  const visit = (need: Need, outer: Trail, later: boolean): undefined => {
    // A decorator's frame has named the token already.
    const trail = need._through.at(-1) === 'inner' ? hideLast(outer) : outer;
    // A factory's faults wait until it is called.
    const fault = (code: 'MISSING' | 'NO_SCOPE' | 'CYCLE'): undefined => {
      if (!later) within(trail, () => (code === 'MISSING' ? need._scope.get(need._token) : fail(code, need._token)));
    };
    if (!need._binding) return fault('MISSING');
    const placement = place(need._scope, need._binding);
    const { _binding: binding, _owner: owner } = placement;
    if (!owner) return fault('NO_SCOPE');
    const isAsync = !!binding._registration._loader;
    // A loaded service is read again, in case its factories' products failed to load the last time.
    const isLoaded = isBuilt(placement);
    if (isLoaded && !isAsync) return;

    const asker = originOf(owner);
    if (trail.some((step) => step._binding === binding && step._asker === asker)) {
      return isLoaded ? undefined : fault('CYCLE');
    }
    // A service that leads to an `owned` is walked each time it would be built, as each has a scope.
    const visited = remember(later ? seenLater : seen, owner, () => new Set<Binding>());
    if (visited.has(binding)) return;
    const step: Step = {
      _registration: binding._registration,
      _scope: binding._scope,
      _inner: binding._inner,
      _binding: binding,
      _asker: asker,
      _graph: new Map(),
    };
    const opened = plan._opened.length;
    if (isLoaded || !isAsync) walk(owner, declaredDeps(binding), [...trail, step], later || isLoaded);
    else if (!later) plan._required.push({ _scope: owner, _binding: binding, _step: step, _trail: trail });
    // A factory breaks a cycle, so what it needs starts a trail of its own.
    else if (!isProbe(owner)) plan._later.push({ _scope: owner, _binding: binding, _step: step, _trail: [] });
    if (placement._shared || plan._opened.length === opened) visited.add(binding);
  };

  walk(scope, deps, start, false);
};
