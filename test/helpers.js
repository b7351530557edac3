import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ContainerError } from 'bough-di';
import { expect } from 'vitest';

export const checked = process.env.BUILD === 'checked';

/** What a function throws. */
export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected it to throw');
}

/** A function that throws `error`. */
export const raise = (error) => () => {
  throw error;
};

/** What a promise rejects with. */
export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected it to reject')),
    (error) => error,
  );

/** A `ContainerError` in short, as in `MISSING A>B`. */
export function summary(error) {
  if (!(error instanceof ContainerError)) throw error;
  return `${error.code} ${error.path.join('>')}`.trim();
}

export const fault = (action) => summary(thrown(action));

export function expectInvalid(action, message) {
  const error = thrown(action);
  expect(error.code).toBe('INVALID');
  expect(error.message).toMatch(message);
}

/** A class that keeps its arguments, and adds its name to `log` when it is disposed. */
export const disposable = (log, name) =>
  ({
    [name]: class {
      constructor(...args) {
        this.args = args;
      }
      dispose() {
        log.push(name);
      }
    },
  })[name];

/** A class that keeps its arguments. */
export const plain = (name) =>
  ({
    [name]: class {
      constructor(...args) {
        this.args = args;
      }
    },
  })[name];

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** How many of the weak references still have their target after garbage collection. */
export async function survivors(references) {
  for (let round = 0; round < 3; round++) {
    await nextTask();
    collect();
  }
  return references.filter((reference) => reference.deref()).length;
}
