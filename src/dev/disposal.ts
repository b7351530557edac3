// The checked build's message for disposers that threw.

import type { Binding } from '../core/model.js';
import { nameOf } from '../core/token.js';
import type { Scope } from '../core/types.js';

const names = /* @__PURE__ */ new WeakMap<object, string>();
const failedServices = /* @__PURE__ */ new WeakMap<unknown[], string[]>();

/** Notes which service the newest item of a scope's disposal list stands for. */
export const nameLast = (scope: Scope, binding: Binding): void => {
  names.set(scope._owned.at(-1) as object, nameOf(binding._registration._token) ?? 'a class with no name');
};

/** Notes whose disposer added the last of `errors`. */
export const noteFailure = (errors: unknown[], instance: unknown): void => {
  failedServices.set(errors, [...(failedServices.get(errors) ?? []), names.get(instance as object) ?? 'a service']);
};

/** Notes that the errors of one list have been added to another. */
export const copyFailures = (from: unknown[], to: unknown[]): void => {
  failedServices.set(to, [...(failedServices.get(to) ?? []), ...(failedServices.get(from) ?? [])]);
};

export const explainedFailures = (errors: unknown[]): AggregateError =>
  new AggregateError(
    errors,
    `Disposing threw for ${failedServices.get(errors)?.join(', ')}; everything else was disposed. ` +
      'If a method named dispose means something else there, register it as onDispose(reg, () => {}).',
  );
