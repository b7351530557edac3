// Keeps the callbacks in the list of a `ServiceScope` up to date. An inline function has the same text at each render,
// so the scope is kept. But the new function closes over new props, so services must call that one.

import { entriesIn } from '../core/extend/registrations.js';
import type { Extension, Registration, Registrations } from '../core/types.js';
import { isPlainFunction } from './lists.js';

/** Holds the list of a `ServiceScope`'s last committed render. */
export interface LatestList {
  _latest: Registrations;
  /** Set by `withStandIns` if it has found a callback. Otherwise nothing reads `_latest`. */
  _hasCallbacks?: true;
}

/**
 * Copies a list, with a stand-in for each plain function that is given to `value`. A stand-in calls the function that has
 * its position in the latest list.
 */
export const withStandIns = (list: Registrations, holder: LatestList): Registrations => {
  let count = 0;
  const copy = (given: Registrations): Registrations => {
    if (Array.isArray(given)) return given.map(copy);
    if (!given) return given;
    const entry = given as Registration & Extension;
    if (entry._registrations) return { __proto__: entry, _registrations: copy(entry._registrations) } as never;
    const position = count++;
    if (!isPlainFunction(entry._value)) return entry;
    holder._hasCallbacks = true;
    const standIn = new Proxy(entry._value, {
      apply: (_, self, args) => Reflect.apply(entriesIn(holder._latest)[position]?._value as () => unknown, self, args),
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
  const copied = copy(list);
  // A scope keeps its list, so a list without callbacks is not kept twice.
  return holder._hasCallbacks ? copied : list;
};
