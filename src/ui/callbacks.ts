// Keeps the callbacks in the list of a `ServiceScope` current. An inline function has the same text at each render, so it
// opens no new scope, but it closes over new props.

import type { Registration, Registrations } from '../core/types.js';
import type { Nested } from '../seams/entries.js';
import { isPlainFunction } from './lists.js';

type Callback = (...args: unknown[]) => unknown;

/** Has the entries that a `ServiceScope` was last committed with. */
export interface LatestList {
  _latest: Registration[];
}

/** Whether an entry is a `value` of a plain function. */
export const isCallbackEntry = (entry: Registration): boolean => isPlainFunction(entry._value);

/**
 * Copies a list, with a stand-in for each callback. A stand-in calls the function that has its position in the latest
 * list.
 */
export const withStandIns = (list: Registrations, holder: LatestList): Registrations => {
  let count = 0;
  const copy = (given: Registrations): Registrations => {
    if (Array.isArray(given)) return given.map(copy);
    if (!given) return given;
    const entry = given as Registration & Nested;
    if (entry._registrations) return { __proto__: entry, _registrations: copy(entry._registrations) } as never;
    const position = count++;
    if (!isCallbackEntry(entry)) return entry;
    const standIn = new Proxy(entry._value as Callback, {
      apply: (_, self, args) => ((holder._latest[position] as Registration)._value as Callback).apply(self, args),
    });
    return {
      ...entry,
      _instance: undefined,
      _make(...args) {
        // Modifiers such as `onActivated` do their work in here.
        entry._make(...args);
        return standIn;
      },
    };
  };
  return copy(list);
};
