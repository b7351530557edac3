// The seam for modifiers that act on a new instance, and so must settle its disposal ahead of the engine.

import { nameLast } from '../../dev/disposal.js';
import { now } from '../bindings.js';
import type { Binding } from '../model.js';
import { isFree, take } from '../ownership.js';
import type { Registration, Scope } from '../types.js';
import { innermost } from './frames.js';

/** Gives an instance to the scope that has made it. `start` is when its construction began. */
export type Adopt = (scope: Scope, binding: Binding, instance: unknown, start: number, args?: unknown[]) => void;

export interface Modified<T = unknown> extends Registration<T> {
  /** Replaces the usual way of adopting an instance. Of several modifiers, the outermost decides. */
  _adopt?: Adopt;
  /** Set once its `_make` adopts the instance, so that an outer modifier does not do so again. */
  _adoptsItself?: true;
}

/** Whether a registration comes from `value`, under any modifiers. */
export const isValue = (registration: Registration): boolean => '_value' in registration;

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

/**
 * A registration whose instances are adopted as soon as they are made, and then passed to `then`. `details` is the
 * user's function, by which lists are compared.
 */
export const afterMake = <T>(
  registration: Modified<T>,
  details: unknown,
  then?: (instance: T, extra: unknown[]) => unknown,
): Modified<T> => ({
  ...registration,
  // A modified value has to go through construction too.
  _instance: undefined,
  _adoptsItself: true,
  _details: [registration._details, details],
  _make(...args) {
    const extra = args.splice(registration._deps.length);
    const start = now;
    const instance = registration._make(...args);
    // Of several modifiers, the innermost adopts.
    if (!registration._adoptsItself) adopt(innermost()._builder as Scope, innermost(), instance, start, args);
    then?.(instance as T, extra);
    return instance;
  },
});
