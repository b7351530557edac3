// Finds the async services that a request is waiting for. It builds and starts nothing.

import { fail, within } from '../../core/build.js';
import type { Binding, Frame } from '../../core/model.js';
import type { Dependency, Scope } from '../../core/types.js';
import { declaredDeps, type EnterOwned, isProbe, type Need, needsOf, probeChild } from '../../graph/needs.js';
import { isBuilt, place } from '../../graph/placement.js';
import { remember } from '../../support/remember.js';
import { openOwned, originOf } from '../owned.js';

/** An async service in the scope that will own it, and the frame that led to it. */
export interface Target {
  _scope: Scope;
  _binding: Binding;
  _trail: Frame | undefined;
}

export interface Plan {
  /** The nearest async services that construction needs. Each plans for its own dependencies. */
  _required: Target[];
  /** Those that only a factory's products need, which can load after the factory's holder. */
  _later: Target[];
  /** The scopes opened ahead for `owned`, each with its wrapper. */
  _opened: [wrapper: unknown, scope: Scope][];
}

/** A frame of the walk. `_asker` tells two visits of a binding apart, as `_builder` does in a build. */
interface Step extends Frame {
  _asker?: Scope;
}

const isPutOff = (through: readonly string[]): boolean => through.includes('lazy') || through.includes('entries');

/** Throws `MISSING`, `NO_SCOPE` or `CYCLE` where construction would, so that nothing loads in vain. */
export const makePlan = (plan: Plan, scope: Scope, deps: readonly Dependency[], trail: Frame | undefined): void => {
  const seen = new Map<Scope, Set<Binding>>();
  const seenLater = new Map<Scope, Set<Binding>>();

  const walk = (asking: Scope, list: readonly Dependency[], step: Step | undefined, later: boolean): void => {
    const enterOwned: EnterOwned = (parent, wrapper, through) => {
      if (later || isPutOff(through) || through.includes('factory')) return probeChild(parent);
      const child = openOwned(parent);
      plan._opened.push([wrapper, child]);
      return child;
    };
    for (const dependency of list) {
      for (const need of needsOf(asking, dependency, step?._binding, enterOwned)) {
        if (!isPutOff(need._through)) visit(need, step, later || need._through.includes('factory'));
      }
    }
  };

  const visit = (need: Need, outer: Step | undefined, later: boolean): undefined => {
    // A decorator's frame has named the token already.
    const parent = need._through.at(-1) === 'inner' ? { ...outer, _token: undefined } : outer;
    // A factory's faults wait until it is called.
    const fault = (code: 'MISSING' | 'NO_SCOPE' | 'CYCLE'): undefined => {
      if (!later) within(parent, () => (code === 'MISSING' ? need._scope.get(need._token) : fail(code, need._token)));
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
    for (let step: Step | undefined = parent; step; step = step.parent) {
      if (step._binding === binding && step._asker === asker) return isLoaded ? undefined : fault('CYCLE');
    }
    // A service that leads to an `owned` is walked each time it would be built, as each has a scope.
    const visited = remember(later ? seenLater : seen, owner, () => new Set<Binding>());
    if (visited.has(binding)) return;
    const step: Step = { _token: need._token, _binding: binding, _asker: asker, parent };
    const opened = plan._opened.length;
    if (isLoaded || !isAsync) walk(owner, declaredDeps(binding), step, later || isLoaded);
    else if (!later) plan._required.push({ _scope: owner, _binding: binding, _trail: step });
    // A factory breaks a cycle, so what it needs starts a trail of its own.
    else if (!isProbe(owner))
      plan._later.push({ _scope: owner, _binding: binding, _trail: { ...step, parent: undefined } });
    if (placement._shared || plan._opened.length === opened) visited.add(binding);
  };

  walk(scope, deps, trail, false);
};
