// Runs async services' functions: once for all callers, dependencies first.

import { checkRequest } from '../../checks/resolution.js';
import { abandon } from '../../core/abandon.js';
import { now } from '../../core/bindings.js';
import { fail, stack } from '../../core/build.js';
import { within } from '../../core/frames.js';
import type { Binding } from '../../core/model.js';
import { Claims } from '../../core/ownership.js';
import type { Dependency, Registration, Scope } from '../../core/types.js';
import { adopt } from '../../seams/adopt.js';
import { type First, notes, pretending } from '../../seams/frames.js';
import { loaderOf } from '../../seams/rehearsal.js';
import { type AsyncSlot, plan, type Step } from './plan.js';

/** The binding by which an async service's function is called. */
export interface Loader extends Binding {
  _step?: Step;
}

const load = async (step: Step, ready: Promise<unknown>): Promise<void> => {
  const { _scope: scope, _binding: binding, _trail: trail } = step;
  const slot = step._slot as AsyncSlot;
  const checkOpen = (): unknown => scope.disposed && within([...trail, binding], () => fail('DISPOSED'));
  const build = (what: Loader): unknown => within(trail, () => scope._hooks._build(scope, what));
  let result: unknown;
  let start = 0;
  try {
    // This always waits, so no user code runs inside a render.
    await ready;
    checkOpen();
    start = now;
    const call = {
      ...(loaderOf(binding) as Registration),
      _token: binding._registration._token,
      _lifetime: () => slot,
    };
    result = await build({ _registration: call, _scope: scope, _step: step });
    slot._arrival = () => {
      slot._arrival = undefined;
      // Its construction began with the call. If it has offered itself as a value since, that counts as now.
      Claims._set(result, start, now);
      return result;
    };
    checkOpen();
    slot._instance = build(binding);
    slot._built = slot;
  } catch (error) {
    // A result that its binding did not take still has to be disposed.
    if (slot._arrival) adopt(scope, binding, result, start);
    if (scope.disposed) abandon(scope);
    checkOpen();
    throw error;
  } finally {
    // A success is in the slot, and a failure is tried again.
    slot._loading = slot._arrival = undefined;
  }
};

/** Walks a load and what it waits for as if it were building them, so that the engine finds any cycle. */
const refuseDeadlock = (waiter: Step): void => {
  const pretend = pretending();
  const done = new Set<Step>();
  const walk = (step: Step): void => {
    const goOn = (): void => step._steps.forEach(walk);
    if (done.has(step) || step._slot?._built) return;
    // Only a load is waited for. A synchronous service under way will be finished by then.
    if (loaderOf(step._binding)) pretend(step._scope, step._binding, goOn);
    else goOn();
    done.add(step);
  };
  within([], () => walk(waiter));
};

/** A request whose async services are loading. */
export interface Request<T> {
  /** None if nothing has to load. */
  _ready: Promise<unknown> | undefined;
  /** Resolves the dependency, once the request is ready. */
  _get(): T;
}

/** Starts to load what a dependency needs. */
export const request = <T>(scope: Scope, dependency: Dependency<T>): Request<T> => {
  if (scope.disposed) fail('DISPOSED', dependency);
  if (CHECKED) checkRequest(dependency);
  const cleanups: (() => void)[] = [];
  const first = { _registration: {}, _notes: notes() ?? new Map(), _cleanups: cleanups } as First;
  // What was opened ahead is kept for the request, and for each load that it starts.
  let users = 1;
  const leave = (): void => {
    if (!--users) for (const cleanup of cleanups) cleanup();
  };
  const leaveWith = (error: unknown): never => {
    leave();
    throw error;
  };
  const startAll = (steps: Step[]): Promise<unknown> =>
    Promise.all(
      steps.map((step) => {
        if (!step._done) {
          step._done = startAll(step._steps);
          if (loaderOf(step._binding)) {
            users++;
            (step._slot as AsyncSlot)._loading = step;
            step._done = load(step, step._done).finally(leave);
          }
        }
        return step._done;
      }),
    );

  try {
    const steps = plan(scope, dependency, first);
    // What an async service's function asks for, its load is waiting for.
    const waiter = (stack.at(-1) as Loader | undefined)?._step;
    if (waiter) {
      refuseDeadlock({ ...waiter, _steps: steps });
      waiter._steps.push(...steps);
    }
    return {
      _ready: steps[0] && startAll(steps).catch(leaveWith),
      _get() {
        try {
          return within([first], () => scope.get(dependency));
        } finally {
          leave();
        }
      },
    };
  } catch (error) {
    return leaveWith(error);
  }
};
