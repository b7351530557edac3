import { fail, stack } from '../../core/build.js';
import { within } from '../../core/extend/frames.js';
import type { Binding, Step } from '../../core/model.js';
import type { Dependency, Scope } from '../../core/types.js';
import { checkScope } from '../../dev/registrations.js';
import { request } from './load.js';

/** Throws if one of the steps that a load is about to wait for is itself waiting for that load. */
const refuseDeadlock = (waiter: Step, steps: Step[]): void => {
  const seen = new Set<Step>();
  const walk = (trail: Binding[], next: Step[]): void => {
    for (const step of next) {
      if (step === waiter) within([...trail, step._binding], () => fail('CYCLE'));
      if (seen.has(step) || step._slot?._built) continue;
      seen.add(step);
      walk(step._binding._registration._loader ? [...trail, step._binding] : trail, step._steps);
    }
  };
  walk([waiter._binding], steps);
};

/** If `getAsync` was called by an async service's function, records that its load now waits for these steps. */
const addToAsker = (steps: Step[]): void => {
  const asker = stack.at(-1)?._step;
  if (!asker) return;
  refuseDeadlock(asker, steps);
  asker._steps.push(...steps);
};

/**
 * Loads the async services that a dependency needs, and then resolves it. Independent services load in parallel. After
 * that, `get` works too. A service behind `lazy` or `entries` is not loaded, and needs its own `getAsync`.
 * @example const editor = await getAsync(scope, Editor);
 */
export const getAsync = async <T>(scope: Scope, dependency: Dependency<T>): Promise<T> => {
  if (CHECKED) checkScope(scope, 'getAsync()');
  const pending = request(scope, dependency, addToAsker);
  if (pending._ready) await pending._ready;
  return pending._get();
};
