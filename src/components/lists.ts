// Compares two lists of registrations. `ServiceScope` and hot reload both use this to decide whether to keep a scope.

import { entriesIn } from '../core/extend/registrations.js';
import { areSame, sameDependency } from '../core/extend/wrappers.js';
import { remember } from '../core/table.js';
import { isDeclaredClass } from '../core/token.js';
import type { Registration, Registrations } from '../core/types.js';

type Fields = Record<PropertyKey, unknown>;

/** For each object whose contents were compared, the objects that it was compared with. */
export type Compared = Map<unknown, Set<unknown>>;

/** Whether something is a function that is not a class and has no properties, as an inline callback is. */
export const isPlainFunction = (given: unknown): given is () => unknown =>
  typeof given === 'function' && !isDeclaredClass(given) && !Object.keys(given).length;

/** Tests the length of the prototype chain, so that a plain object from another realm also counts. */
const isPlainObject = (given: unknown): given is Fields =>
  !!given && !Object.getPrototypeOf(Object.getPrototypeOf(given) ?? given);

/** The array or object whose fields are compared in place of a value. A value that is compared by identity has none. */
const contentsOf = (given: unknown): Fields | unknown[] | undefined => {
  if (given instanceof Date) return [Date, +given];
  if (Array.isArray(given)) return given;
  if (!isPlainObject(given) || 'subscribe' in given) return undefined;
  // The other fields of a React or Preact element belong to its framework, and are new at each render.
  if ('props' in given && ('$$typeof' in given || '__v' in given)) return [given.type, given.key, given.props];
  return given;
};

/** Compares arrays, plain objects, dates and elements by content, plain functions by text, and all else by identity. */
export const isSameValue = (first: unknown, second: unknown, compared?: Compared): boolean => {
  if (Object.is(first, second)) return true;
  if (isPlainFunction(first)) {
    // The checked build warns of a function that has changed inside an object, and looks for it here.
    if (CHECKED) compared?.set(first, new Set());
    return isPlainFunction(second) && `${first}` === `${second}`;
  }
  try {
    const one = contentsOf(first) as Fields | undefined;
    const other = contentsOf(second) as Fields | undefined;
    if (!one || !other) return false;
    // A pair that is met again is part of a cycle, or has already proved to be the same.
    const pairs: Compared = compared ?? new Map();
    const partners = remember(pairs, first, () => new Set());
    if (partners.has(second)) return true;
    partners.add(second);
    const keys = Reflect.ownKeys(one);
    return (
      keys.length === Reflect.ownKeys(other).length &&
      keys.every((key) => key in other && isSameValue(one[key], other[key], pairs))
    );
  } catch {
    // An object may refuse to be read, as a window of another origin does.
    return false;
  }
};

/** Some lifetimes, such as `scopedTo('route')`, are new functions at each render. Those are compared by name. */
const lifetimeOf = ({ _lifetime: lifetime }: Registration): unknown => lifetime?._name ?? lifetime;

const hasSameDeps = (first: Registration | undefined, second: Registration | undefined): boolean =>
  first === second || areSame(first?._deps ?? [], second?._deps ?? [], sameDependency);

/** The value of a `live` entry is in none of these fields, so a change to it does not count. */
export const isSameEntry = (first: Registration, second: Registration): boolean =>
  first._token === second._token &&
  lifetimeOf(first) === lifetimeOf(second) &&
  hasSameDeps(first, second) &&
  hasSameDeps(first._loader, second._loader) &&
  isSameValue(first._install, second._install) &&
  isSameValue(first._implementation, second._implementation) &&
  isSameValue(first._value, second._value) &&
  isSameValue(first._details, second._details);

/** Whether two lists have the same entries in the same order. */
export const isSameList = (first: Registrations, second: Registrations): boolean =>
  first === second || areSame(entriesIn(first), entriesIn(second), isSameEntry);
