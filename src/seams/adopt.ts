// The seam for modifiers that act on a new instance, and so must settle its disposal ahead of the engine.

import { nameLast } from '../checks/disposal.js';
import { now } from '../core/bindings.js';
import type { Binding } from '../core/model.js';
import { Claims } from '../core/ownership.js';
import type { Registration, Scope } from '../core/types.js';
import { innermost } from './frames.js';

/** Gives an instance to the scope that has made it. `start` is when its construction began. */
export type Adopt = (scope: Scope, binding: Binding, instance: unknown, start: number, args?: unknown[]) => void;

export interface Modified<T = unknown> extends Registration<T> {
  /** Takes the place of the engine's way. The outermost modifier's counts. */
  _adopt?: Adopt;
  /** The box of a value that has to go through construction. */
  _given?: [unknown] | undefined;
}

/** The box of a value, whatever modifies it. */
export const givenBy = (registration: Modified): [unknown] | undefined =>
  '_given' in registration ? registration._given : '_instance' in registration ? [registration._instance] : undefined;

export const adopt: Adopt = (scope, binding, instance, start, args) => {
  const custom = (binding._registration as Modified)._adopt;
  if (custom) custom(scope, binding, instance, start, args);
  else if (Claims._set(instance, start, 0)) {
    scope._owned.push(instance);
    if (CHECKED) nameLast(scope, binding);
  }
};

/** An item of a disposal list that stands for a service. */
export class Release {
  declare dispose: () => unknown;
  declare _service: unknown;

  constructor(dispose: () => unknown, service: unknown) {
    this.dispose = dispose;
    this._service = service;
  }
}

/** Adds an action to a scope's disposal list. `instance` is the service that it stands for. */
export const onEnd = (scope: Scope, binding: Binding, dispose: () => unknown, instance: unknown): void => {
  scope._owned.push(new Release(dispose, instance));
  if (CHECKED) nameLast(scope, binding);
};

/** A registration whose instances are adopted as soon as they are made, and then passed to `then`. */
export const afterMake = <T>(
  registration: Registration<T>,
  then?: (instance: T, extra: unknown[]) => unknown,
): Modified<T> => ({
  ...registration,
  _instance: undefined,
  _given: givenBy(registration),
  _make(...args) {
    const extra = args.splice(registration._deps.length);
    const start = now;
    const instance = registration._make(...args);
    // Of several modifiers, the innermost adopts.
    if (!('_given' in registration)) adopt(innermost()._builder as Scope, innermost(), instance, start, args);
    then?.(instance as T, extra);
    return instance;
  },
});
