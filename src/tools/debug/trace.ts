import { logErrors } from '../../core/errors.js';
import { slotOf } from '../../core/extend/dry-run.js';
import { isValue, Release } from '../../core/extend/registrations.js';
import { extendHooks, isDormant } from '../../core/extend/scopes.js';
import type { Hooks, Slot } from '../../core/model.js';
import { nameOf } from '../../core/token.js';
import type { Extension, Scope } from '../../core/types.js';
import { checkFunction } from '../../dev/registrations.js';
import { implementationName } from './services.js';

interface Named {
  /** The token's name. */
  token: string;
  /** The name of the class or function, which tells a decorator from the service inside it. */
  implementation: string;
}

/**
 * An event that `trace` reports. `scope` is the scope that opened or closed, or the one in which the service was built.
 */
export type TraceEvent =
  | { type: 'open' | 'close'; scope: Scope }
  /** `duration` is in milliseconds. It includes building the service's dependencies, and waiting for an async load. */
  | ({ type: 'build'; scope: Scope; duration: number } & Named)
  | ({ type: 'dispose'; scope: Scope } & Named);

export interface Tracer {
  /** Adds the tracer to a scope's hooks, when it is passed to `extendHooks`. */
  _change: (previous: Hooks) => Partial<Hooks>;
  /** Reports the closing of a scope that is open. */
  _watchScope(scope: Scope): void;
  /** Reports the disposal of one of the things that a scope owns. */
  _watchOwned(scope: Scope, index: number, names: Named): void;
}

export const namesOfBinding = ({ _registration: registration }: Slot): Named => ({
  token: nameOf(registration._token) ?? '(class)',
  implementation: implementationName(registration),
});

/** The service that an item of a scope's disposal list stands for. */
export const instanceOf = (item: unknown): unknown => (item instanceof Release ? item._service : item);

// The engine has no hook for disposal. A tracer puts a marker of its own in the scope's list,
// just under the thing it watches, and the scope then disposes the marker right after that thing.
export const createTracer = (listener: (event: TraceEvent) => void): Tracer => {
  const watched = new WeakSet<object>();
  const loadStarts = new WeakMap<Slot, number>();

  const report = (event: TraceEvent): void => {
    try {
      listener(event);
    } catch (error) {
      // Watching must not change what is built or disposed.
      logErrors([error]);
    }
  };
  const watchScope = (scope: Scope): void => {
    scope._owned.unshift({ dispose: () => report({ type: 'close', scope }) });
  };
  const watchOwned: Tracer['_watchOwned'] = (scope, index, names) => {
    const owned = scope._owned[index] as object;
    if (watched.has(owned)) return;
    watched.add(owned);
    const home = scope._home ?? scope;
    const dispose = (): void => {
      // A pooled object may come back.
      watched.delete(owned);
      report({ type: 'dispose', scope: home, ...names });
    };
    scope._owned.splice(index, 0, { dispose });
  };

  const change: Tracer['_change'] = (previous) => ({
    _open(scope) {
      if (!scope._home && !isDormant(scope)) {
        watchScope(scope);
        report({ type: 'open', scope });
      }
      previous._open?.(scope);
    },
    _build(scope, binding) {
      const slot = slotOf(scope, binding);
      const start = (binding._step ? undefined : loadStarts.get(slot as Slot)) ?? performance.now();
      if (binding._step) loadStarts.set(slot as Slot, start);

      // A value with `onDispose` has been in the list since its scope opened.
      const ownedBefore = isValue(binding._registration) ? 0 : scope._owned.length;
      const instance = previous._build(scope, binding);
      if (binding._step) return instance;
      const names = namesOfBinding(binding);
      for (let index = scope._owned.length - 1; index >= ownedBefore; index--) {
        if (instanceOf(scope._owned[index]) !== instance) continue;
        watchOwned(scope, index, names);
        break;
      }
      if (!isValue(binding._registration)) {
        report({ type: 'build', scope: scope._home ?? scope, duration: performance.now() - start, ...names });
      }
      return instance;
    },
  });
  return { _change: change, _watchScope: watchScope, _watchOwned: watchOwned };
};

/**
 * Calls `listener` whenever a scope opens or closes, and whenever a service is built or disposed. List it like a
 * registration. It covers that scope and every scope inside it.
 * @example createContainer([trace((event) => console.debug(event)), services])
 */
/* @__NO_SIDE_EFFECTS__ */
export const trace = (listener: (event: TraceEvent) => void): Extension => {
  if (CHECKED) checkFunction(listener, 'The listener given to trace()');
  const tracer = createTracer(listener);
  return { _install: (scope: Scope) => extendHooks(scope, tracer._change) };
};
