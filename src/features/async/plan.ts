// Finds the async services that a request is waiting for. It builds and starts nothing.

import { stack } from '../../core/build.js';
import { within } from '../../core/frames.js';
import type { Binding, Slot } from '../../core/model.js';
import type { Dependency, Scope } from '../../core/types.js';
import { type First, pretending } from '../../seams/frames.js';
import type { Layer } from '../../seams/layer.js';
import { isExtension } from '../../seams/overlay.js';
import { depsOf, loaderOf, type Need, rehearse, slotOf } from '../../seams/rehearsal.js';
import { trackVisits } from '../../seams/visits.js';

/** A construction to come that is async, or leads to one that is. */
export interface Step {
  _scope: Scope;
  _binding: Binding;
  _slot: AsyncSlot | undefined;
  /** The frames that lead to it. */
  _trail: Binding[];
  /** The steps that it waits for. */
  _steps: Step[];
  /** Set once it has started. */
  _done?: Promise<unknown>;
}

export interface AsyncSlot extends Slot {
  /** The step that is loading it, which later callers join. */
  _loading?: Step | undefined;
  /** The loaded result, while its construction takes it. */
  _arrival?: (() => unknown) | undefined;
}

/** Throws `MISSING`, `NO_SCOPE` or `CYCLE` where construction would, so that nothing loads in vain. */
export const plan = (scope: Scope, dependency: Dependency, first: First): Step[] => {
  const pretend = pretending();
  const planned = new Map<Slot | undefined, Step[]>();
  /** Needs that this request will not build, but whose factories may have products to load. */
  const later: Need[] = [];

  const visit = (need: Need): Step[] => {
    const binding = need._binding ?? (need._scope.get(need._token) as Binding);
    const slot: AsyncSlot | undefined = binding._registration._lifetime(need._scope, binding);
    const owner = slot?._scope ?? need._scope;
    if (slot?._built || slot?._loading) {
      later.push(need);
      return slot._loading ? [slot._loading] : [];
    }
    if (!slot || !planned.has(slot)) {
      pretend(owner, binding, () => {
        const steps = stepsFor(owner, depsOf(binding), binding);
        const step = { _scope: owner, _binding: binding, _slot: slot, _trail: stack.slice(0, -1), _steps: steps };
        planned.set(slot, loaderOf(binding) || steps[0] ? [step] : []);
      });
    }
    return planned.get(slot) as Step[];
  };
  const stepsFor = (owner: Scope, deps: readonly Dependency[], holder?: Layer): Step[] =>
    rehearse(owner, deps, holder, first._cleanups).flatMap((need) => {
      if (need._call) later.push(need);
      // A decorator and the service inside it have one name in a path.
      else
        return holder?._inner === need._binding && holder?._inner
          ? within(stack.slice(0, -1), () => visit(need))
          : visit(need);
      return [];
    });

  return within([first], () => {
    const steps = stepsFor(scope, [dependency]);
    const isNews = trackVisits();
    for (const need of later) {
      const { _binding: binding, _call: call } = need;
      const slot = slotOf(need._scope, binding);
      const owner = slot?._scope ?? need._scope;
      // The faults of a put-off call wait until it is made.
      if (!binding || slot === null || call?._loadsAhead === false || !isNews(owner, binding)) continue;
      // A factory breaks a cycle, so what it needs is a request of its own.
      if (loaderOf(binding) && !isExtension(owner)) steps.push(...visit(need));
      later.push(...rehearse(owner, depsOf(binding), binding));
    }
    return steps;
  });
};
