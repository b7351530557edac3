// The seam for modifiers that act on a new instance, and so must settle its disposal ahead of the engine.

import { nameLast } from '../checks/disposal.js';
import { now } from '../core/bindings.js';
import type { Binding } from '../core/model.js';
import { isFree, take } from '../core/ownership.js';
import type { Registration, Scope } from '../core/types.js';
import { innermost } from './frames.js';

/** Gives an instance to the scope that has made it. `start` is when its construction began. */
export type Adopt = (scope: Scope, binding: Binding, instance: unknown, start: number, args?: unknown[]) => void;

export interface Modified<T = unknown> extends Registration<T> {
  /** Replaces the usual way of adopting an instance. Of several modifiers, the outermost decides. */
  _adopt?: Adopt;
  /** A modified value has to go through construction, so its instance is kept here and not in `_instance`. */
  _given?: [unknown] | undefined;
}

/** What a `value` registration provides, under any modifiers. It is in an array, since it may be `undefined`. */
export const givenBy = (registration: Modified): [unknown] | undefined => {
  if ('_given' in registration) return registration._given;
  if ('_instance' in registration) return [registration._instance];
};

export const adopt: Adopt = (scope, binding, instance, start, args) => {
  const custom = (binding._registration as Modified)._adopt;
  if (custom) custom(scope, binding, instance, start, args);
  else if (isFree(instance, start)) {
    take(instance);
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
