// Runs async services' functions: once for all callers, dependencies first.

import { now } from '../../core/bindings.js';
import { fail } from '../../core/build.js';
import { abandon } from '../../core/disposal.js';
import { requestNotes, within } from '../../core/extend/frames.js';
import { adopt } from '../../core/extend/registrations.js';
import type { Binding, Frame, Slot, Step } from '../../core/model.js';
import { free, isFree } from '../../core/ownership.js';
import type { Dependency, Registration, Scope } from '../../core/types.js';
import { checkRequest } from '../../dev/resolution.js';
import { plan } from './plan.js';

const load = async (step: Step, ready: Promise<unknown>): Promise<void> => {
  const { _binding: binding, _trail: trail, _slot: slot } = step as Step & { _slot: Slot };
  const scope = slot._scope;
  const refuseIfDisposed = (): void => {
    if (scope.disposed) within([...trail, binding], () => fail('DISPOSED'));
  };
  /** Set from the time that the result arrives until its binding's construction receives it. */
  let isWaiting: boolean | undefined;
  let result: unknown;
  let start = 0;
  const arrival = {
    _registration: {},
    _deliver() {
      isWaiting = false;
      // If the instance was given to `value` while it loaded, its own scope must still dispose it.
      if (isFree(result, start)) free(result);
      return result;
    },
  } as Frame;
  const build = (what: Binding): unknown => within([...trail, arrival], () => scope._hooks._build(scope, what));
  try {
    // This always waits, so no user code runs inside a render.
    await ready;
    refuseIfDisposed();
    start = now;
    result = await build({
      _registration: {
        ...(binding._registration._loader as Registration),
        _token: binding._registration._token,
        _lifetime: () => slot,
      },
      _scope: scope,
      _step: step,
    });
    isWaiting = true;
    refuseIfDisposed();
    slot._instance = build(binding);
    slot._built = true;
  } catch (error) {
    // A result that its binding did not receive still has to be disposed.
    if (isWaiting) adopt(scope, binding, result, start);
    if (scope.disposed) abandon(scope);
    refuseIfDisposed();
    throw error;
  } finally {
    // After a success the slot has the instance. After a failure, the next request loads again.
    slot._loading = undefined;
  }
};

/** A request whose async services are loading. */
export interface Request<T> {
  /** It is `undefined` if nothing has to load. */
  _ready: Promise<unknown> | undefined;
  /** Resolves the dependency, once the request is ready. */
  _get(): T;
}

type OnPlan = (steps: Step[]) => void;

/** Plans a request and starts its loads, each of which is added to `loads`. */
const start = <T>(
  scope: Scope,
  dependency: Dependency<T>,
  first: Frame,
  onPlan?: OnPlan,
  loads?: Promise<void>[],
): Request<T> => {
  const startAll = (steps: Step[]): Promise<unknown> => Promise.all(steps.map(startOne));
  const startOne = (step: Step): Promise<unknown> => {
    if (step._done) return step._done;
    step._done = startAll(step._steps);
    if (step._binding._registration._loader) {
      (step._slot as Slot)._loading = step;
      step._done = load(step, step._done);
      if (USES.requestNotes) loads?.push(step._done as Promise<void>);
    }
    return step._done;
  };
  const steps = plan(scope, dependency, first);
  onPlan?.(steps);
  return { _ready: steps[0] && startAll(steps), _get: () => within([first], () => scope.get(dependency)) };
};

/** Starts a request on which features can keep notes. Their cleanups run once it and each of its loads are over. */
const startWithNotes = <T>(scope: Scope, dependency: Dependency<T>, onPlan?: OnPlan): Request<T> => {
  const cleanups: (() => void)[] = [];
  const first = { _registration: {}, _notes: requestNotes() ?? new Map(), _cleanups: cleanups } as Frame;
  const loads: Promise<void>[] = [];
  let finished = 0;
  const finish = (): void => {
    if (finished++ === loads.length) for (const cleanup of cleanups) cleanup();
  };
  const finishWith = (error: unknown): never => {
    finish();
    throw error;
  };
  try {
    const started = start(scope, dependency, first, onPlan, loads);
    for (const each of loads) each.then(finish, finish);
    return {
      _ready: started._ready?.catch(finishWith),
      _get() {
        try {
          return started._get();
        } finally {
          finish();
        }
      },
    };
  } catch (error) {
    return finishWith(error);
  }
};

/** Starts to load what a dependency needs. `onPlan` sees the steps before any has started. */
export const request = <T>(scope: Scope, dependency: Dependency<T>, onPlan?: OnPlan): Request<T> => {
  if (scope.disposed) fail('DISPOSED', dependency);
  if (CHECKED) checkRequest(dependency);
  if (USES.requestNotes) return startWithNotes(scope, dependency, onPlan);
  return start(scope, dependency, { _registration: {} } as Frame, onPlan);
};
