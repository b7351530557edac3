// Runs async services' functions: once for all callers, dependencies first.

import { checkRequest } from '../../checks/resolution.js';
import { abandon } from '../../core/disposal.js';
import { fail } from '../../core/fail.js';
import type { Binding } from '../../core/model.js';
import type { Dependency, Registration, Scope } from '../../core/types.js';
import { declaredDeps } from '../../graph/needs.js';
import { isBuilt } from '../../graph/placement.js';
import { adopt } from '../../support/adopt.js';
import { provide } from '../../support/provide.js';
import { remember } from '../../support/remember.js';
import { prepared } from '../owned.js';
import { arrivals } from './lifetimes.js';
import { makePlan, type Plan, type Target } from './plan.js';
import { currentTrail, type Step, type Trail, within } from './trail.js';

interface Load {
  /** Resolves once the service is built, to what its factories' products still need. */
  _done: Promise<Target[]>;
  /** The loads that this one is waiting for. */
  _awaits: Set<Load>;
  /** Its frame, for the path of a cycle. */
  _step: Step;
}

/** A request whose async services are loading. */
export interface Request<T> {
  /** None if nothing has to load. */
  _ready: Promise<void> | undefined;
  /** Resolves the dependency, once the request is ready. */
  _get(): T;
}

/** A dependency list whose async services are loading. */
interface Preparation {
  /** None if nothing has to load. It resolves to what factories' products still need. */
  _ready: Promise<Target[]> | undefined;
  /** Runs a synchronous resolution with the scopes that were opened ahead for `owned`. */
  _use<R>(action: () => R): R;
  /** Disposes those of them that nothing took. */
  _close(): void;
}

/** The load whose function is running now. What that asks for, the load is waiting for. */
let running: Load | undefined;

/** The loads from `from` to `to`, if the one is waiting for the other. */
const route = (from: Load, to: Load, seen = new Set<Load>()): Load[] | undefined => {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of from._awaits) {
    const rest = route(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
};

const run = async (
  { _scope: scope, _binding: binding, _trail: trail, _step: step }: Target,
  load: Load,
): Promise<Target[]> => {
  const registration = binding._registration;
  const loader = registration._loader as Registration;
  const inTrail = (action: () => unknown): unknown => within(trail, action);
  const checkOpen = (): unknown => scope.disposed && inTrail(() => fail('DISPOSED', registration._token));

  // Callers that come in the same turn find this load, and no user code runs inside a render.
  await undefined;
  checkOpen();
  const preparation = prepare(scope, declaredDeps(binding), [...trail, step], load);
  const later = (await preparation._ready) ?? [];

  let result: unknown;
  try {
    checkOpen();
    const call: Binding = {
      _registration: { ...loader, _token: registration._token },
      _scope: scope,
      _loading: binding,
    };
    result = await preparation._use(() => {
      running = load;
      try {
        return inTrail(() => scope._hooks._build(scope, call));
      } finally {
        running = undefined;
      }
    });
    arrivals.set(registration, [scope, result]);
    checkOpen();
    preparation._use(() => inTrail(() => provide(scope, binding)));
    return later;
  } catch (error) {
    // A result that its binding did not take still has to be disposed.
    if (arrivals.delete(registration)) adopt(scope, registration, result);
    if (scope.disposed) abandon(scope);
    checkOpen();
    throw error;
  } finally {
    preparation._close();
  }
};

const start = async (target: Target, waiter: Load | undefined): Promise<Target[]> => {
  const { _scope: scope, _binding: binding, _trail: trail, _step: step } = target;
  if (isBuilt({ _binding: binding, _owner: scope, _shared: true })) return [];
  const loads = remember(scope._table, start, () => new Map<Binding, Load>());
  const load = remember(loads, binding, () => {
    const created = { _awaits: new Set(), _step: step } as Load;
    // Forgotten once settled: a success is cached by its lifetime, and a failure is tried again.
    created._done = run(target, created).finally(() => loads.delete(binding));
    return created;
  });

  const cycle = waiter && route(load, waiter);
  if (cycle) within([...trail, ...cycle.map((each) => each._step)], () => fail('CYCLE'));
  waiter?._awaits.add(load);
  try {
    return await load._done;
  } finally {
    waiter?._awaits.delete(load);
  }
};

const startAll = async (targets: Target[], waiter?: Load): Promise<Target[]> =>
  (await Promise.all(targets.map((target) => start(target, waiter)))).flat();

const prepare = (scope: Scope, deps: readonly Dependency[], trail: Trail, waiter: Load | undefined): Preparation => {
  const plan: Plan = { _required: [], _later: [], _opened: [] };
  const close = (): void => {
    for (const [, child] of plan._opened.splice(0)) abandon(child);
  };
  const closeAndThrow = (error: unknown): never => {
    close();
    throw error;
  };
  try {
    makePlan(plan, scope, deps, trail);
  } catch (error) {
    closeAndThrow(error);
  }
  return {
    _ready:
      plan._required.length || plan._later.length
        ? startAll(plan._required, waiter).then((later) => [...plan._later, ...later], closeAndThrow)
        : undefined,
    _use<R>(action: () => R): R {
      const outer = prepared.splice(0, prepared.length, ...plan._opened);
      try {
        return action();
      } finally {
        plan._opened = prepared.splice(0, prepared.length, ...outer);
      }
    },
    _close: close,
  };
};

/** Starts to load what a dependency needs. */
export const request = <T>(scope: Scope, dependency: Dependency<T>): Request<T> => {
  if (scope.disposed) fail('DISPOSED', dependency);
  if (CHECKED) checkRequest(dependency);
  const pending = prepare(scope, [dependency], currentTrail(), running);
  const finishLater = async (targets: Target[]): Promise<void> => {
    for (let rest = targets; rest.length; ) rest = await startAll(rest);
  };
  return {
    _ready: pending._ready?.then(finishLater).catch((error: unknown) => {
      pending._close();
      throw error;
    }),
    _get() {
      try {
        return pending._use(() => scope.get(dependency));
      } finally {
        pending._close();
      }
    },
  };
};
