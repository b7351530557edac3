// Finds the async services that a request is waiting for. It builds and starts nothing.

import { build, stack } from '../../core/build.js';
import { depsOf, dryRun, type Need, slotOf, trackWalks } from '../../core/extend/dry-run.js';
import { hasFactories, hasWrappers } from '../../core/extend/flags.js';
import { within } from '../../core/extend/frames.js';
import { isCallScope } from '../../core/extend/scopes.js';
import type { Binding, Frame, Slot, Step } from '../../core/model.js';
import { remember } from '../../core/table.js';
import type { Dependency, Registration, Scope } from '../../core/types.js';

/** Throws `MISSING`, `NO_SCOPE` or `CYCLE` where construction would, before anything starts to load. */
export const plan = (scope: Scope, dependency: Dependency, first: Frame): Step[] => {
  /**
   * For each binding, a substitute that only plans its dependencies. `build` runs it, and so reports cycles and paths
   * as usual.
   */
  const standIns = new Map<Binding, Binding>();
  const planned = new Map<Slot | undefined, Step | []>();
  /** Needs that this request will not build, but whose factories may have products to load. */
  const later: Need[] = [];

  const walk = (need: Need): Step | [] => {
    // With no binding, asking for it throws the usual error.
    const binding = need._binding ?? (need._scope.get(need._dependency) as Binding);
    const slot = binding._registration._lifetime?.(need._scope, binding);
    const owner = slot?._scope ?? need._scope;
    if (slot?._built || slot?._loading) {
      later.push(need);
      return slot._loading ?? [];
    }
    if (!slot || !planned.has(slot)) {
      const standIn = remember(standIns, binding, () => ({}) as Binding);
      standIn._registration = {
        _token: binding._registration._token,
        // A frame that was saved for a load is asked for its slot later, when it has no builder. `owner` is used then.
        _lifetime: (asking?: Scope) => binding._registration._lifetime?.(asking ?? owner, binding),
        _deps: [],
        _make() {
          const steps = stepsFor(owner, depsOf(binding), binding);
          planned.set(
            slot,
            binding._registration._loader || steps[0]
              ? { _binding: binding, _slot: slot, _trail: stack.slice(0, -1), _steps: steps }
              : [],
          );
        },
      } as unknown as Registration;
      build(owner, standIn);
    }
    return planned.get(slot) as Step;
  };
  const stepsFor = (owner: Scope, deps: readonly Dependency[], holder?: Binding): Step[] =>
    dryRun(owner, deps, holder, true).flatMap((need) => {
      if (hasWrappers && need._calls.length) {
        later.push(need);
        return [];
      }
      // A decorator and the service inside it have one name in a path.
      return hasWrappers && need._binding && need._binding === holder?._inner
        ? within(stack.slice(0, -1), () => walk(need))
        : walk(need);
    });

  /** Adds the loads that the products of factories will need. */
  const loadAhead = (steps: (Step | [])[]): void => {
    const isUseful = trackWalks();
    for (const need of later) {
      const binding = need._binding;
      const slot = slotOf(need._scope, binding);
      const owner = slot?._scope ?? need._scope;
      // An error in a deferred call is not reported until that call is made.
      if (!binding || slot === null || need._calls.includes(undefined) || !isUseful(owner, binding)) continue;
      // A factory may break a cycle, so its async product is planned as a separate request. Any other need is already
      // loaded or planned.
      if (need._calls.length && binding._registration._loader && !isCallScope(owner)) steps.push(walk(need));
      for (const each of dryRun(owner, depsOf(binding), binding))
        later.push({ ...each, _calls: [...need._calls, ...each._calls] });
    }
  };

  return within([first], () => {
    const steps: (Step | [])[] = stepsFor(scope, [dependency]);
    if (hasFactories) loadAhead(steps);
    return steps.flat();
  });
};
