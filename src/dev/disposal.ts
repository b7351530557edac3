// The checked build's message for disposers that threw.

import type { Binding } from '../core/model.js';
import { nameOf } from '../core/token.js';
import type { Scope } from '../core/types.js';

const names = /* @__PURE__ */ new WeakMap<object, string>();
const failures = /* @__PURE__ */ new WeakMap<unknown[], string[]>();

/** Notes which service the newest item of a scope's disposal list stands for. */
export const nameLast = (scope: Scope, binding: Binding): void => {
  names.set(scope._owned.at(-1) as object, nameOf(binding._registration._token) ?? 'a class with no name');
};

/** Turns a thrown value into text. It never throws, because that would stop the disposal of the other services. */
const quote = (error: unknown): string => {
  try {
    return String(error);
  } catch {
    return 'an object that cannot be printed';
  }
};

/** Notes the last of `errors`, together with the name of the service whose disposer threw it. */
export const noteFailure = (errors: unknown[], instance: unknown): void => {
  const name = names.get(instance as object) ?? 'a service';
  failures.set(errors, [...(failures.get(errors) ?? []), `${name} (${quote(errors.at(-1))})`]);
};

/** Notes that the errors of one list have been added to another. */
export const copyFailures = (from: unknown[], to: unknown[]): void => {
  failures.set(to, [...(failures.get(to) ?? []), ...(failures.get(from) ?? [])]);
};

export const explainedFailures = (errors: unknown[]): AggregateError =>
  new AggregateError(
    errors,
    `Disposing threw for ${failures.get(errors)?.join(', ')}; everything else was disposed. ` +
      "If a service's dispose method is not meant for cleanup, you can skip it with onDispose(registration, () => {}).",
  );
