// The methods of arrays, strings, promises, functions and scopes.

import type { Site } from '../read/sources.js';
import { call, spread } from './calls.js';
import { markChangeable } from './environment.js';
import { compare } from './expressions.js';
import { callForeignMethod } from './foreign.js';
import { callUnknown, markEscaped, withoutData } from './give-up.js';
import { type Machine, varietyLimit } from './machine.js';
import { getMember } from './members.js';
import {
  awaited,
  computed,
  is,
  isForeign,
  isPrimitive,
  itemsOf,
  type List,
  list,
  mapOptions,
  optionsOf,
  type Primitive,
  promiseOf,
  type ScopeValue,
  truthOf,
  type UiBinding,
  type Unknown,
  unknown,
  type Value,
} from './values.js';

type Method = (machine: Machine, self: List, args: Value[], site: Site) => Value;

/** Joins lists, as `concat` does. A value that is no list counts as one item. */
export const joined = (machine: Machine, parts: readonly Value[], isExact = true): List => {
  const lists = parts.map((part) => {
    if (!is(part, 'choice')) return is(part, 'list') || is(part, 'unknown') ? itemsOf(part) : list([part]);
    return itemsOf({ ...part, options: part.options.map((each) => joined(machine, [each])) });
  });
  for (const { items } of lists) machine.budget.spend(items.length);
  return list(
    lists.flatMap(({ items }) => items),
    isExact && lists.every((each) => each.isExact),
  );
};

/** The items that a loop has to follow. In a long list of unknown order, plain data counts once. */
export const itemsToFollow = (machine: Machine, { items, isExact }: List): Value[] =>
  isExact || items.length <= varietyLimit ? [...items] : withoutData(machine, items);

/** The callback's result for each item. If the list's items are not certain, each call counts as conditional. */
const mapped = (machine: Machine, self: List, callback: Value, site: Site): Value[] =>
  itemsToFollow(machine, self).map((item, index) => {
    if (self.isExact) return call(machine, callback, [item, index, self], site);
    // An `undefined` among an item's options means that the item may be absent, so the callback is not called for it.
    const callWith = (each: Value): Value =>
      each === undefined ? each : call(machine, callback, [each, computed, self], site);
    return machine.maybe(() => machine.either([mapOptions(item, callWith), undefined]));
  });

const filter: Method = (machine, self, [test], site) => {
  const answers = mapped(machine, self, test, site).map((answer) => (self.isExact ? truthOf(answer) : undefined));
  const kept = self.items.flatMap((item, index) =>
    answers[index] ? [item] : answers[index] === false ? [] : [machine.either([item, undefined])],
  );
  return list(kept, self.isExact && kept.length === answers.filter(Boolean).length);
};

const reduce: Method = (machine, self, args, site) => {
  if (!self.isExact) return callUnknown(machine, [list([...self.items]), ...args]);
  const [first, ...rest] = [...args.slice(1, 2), ...self.items];
  return rest.reduce((sum: Value, item) => call(machine, args[0], [sum, item, computed, self], site), first);
};

const add =
  (method: 'push' | 'unshift'): Method =>
  (machine, self, args) => {
    const { branch, isDead } = machine.thread;
    const isCertain = self.branch === branch && !args.includes(spread);
    if (isDead) return computed;
    self.items[method](...args.map((each) => (isCertain ? each : machine.either([each, undefined]))));
    self.isExact &&= isCertain;
    return machine.escaped.has(self) ? callUnknown(machine, args) : computed;
  };

const inAnyOrder: Method = (_, self) => list([...self.items], false);

const shuffle: Method = (_, self) => Object.assign(self, { isExact: false });

/** Whether each item passes a test, where that is known. In a list of unknown order, it never is. */
const answersOf = (machine: Machine, self: List, test: Value, site: Site): (boolean | undefined)[] => {
  const isCallable = is(test, 'closure') || is(test, 'native');
  const results = isCallable ? mapped(machine, self, test, site) : [];
  return isCallable && self.isExact ? results.map(truthOf) : [undefined];
};

/**
 * Whether each item equals the argument, where that is known. An empty list gives no answer, because a loop may fill it
 * later.
 */
const matchesOf = ({ items, isExact }: List, args: Value[]): (boolean | undefined)[] =>
  isExact && items.length && args.length === 1 ? items.map((item) => compare(item, args[0])) : [undefined];

/** Whether any of the answers is the wanted one. */
const isAny = (answers: (boolean | undefined)[], wanted: boolean): boolean | Unknown => {
  if (answers.includes(wanted)) return true;
  return answers.includes(undefined) ? computed : false;
};

const firstIndexIn = (answers: (boolean | undefined)[]): Value => {
  const index = answers.findIndex((answer) => answer !== false);
  return index < 0 || answers[index] ? index : computed;
};

const every: Method = (machine, self, [test], site) => {
  const hasFailure = isAny(answersOf(machine, self, test, site), false);
  return isPrimitive(hasFailure) ? !hasFailure : computed;
};

const includes: Method = (_, self, args) => isAny(matchesOf(self, args), true);

const slice: Method = (machine, self, args) => {
  if (!args.length) return joined(machine, [self]);
  if (self.isExact && args.every((each) => typeof each === 'number')) return list(self.items.slice(...args));
  const mayBeLeftOut = (item: Value): Value => machine.either([item, undefined]);
  return list(self.items.map(mayBeLeftOut), false);
};

const find: Method = (machine, self, args, site) => {
  const { items, isExact } = filter(machine, self, args, site) as List;
  return isExact ? items[0] : machine.either([...items, undefined]);
};

/** The methods whose callbacks are followed even if the receiver is unknown. */
const iterations: Record<string, Method> = {
  map: (machine, self, [callback], site) => list(mapped(machine, self, callback, site), self.isExact),
  flatMap: (machine, self, [callback], site) => joined(machine, mapped(machine, self, callback, site), self.isExact),
  forEach: (machine, self, [callback], site) => {
    mapped(machine, self, callback, site);
    return undefined;
  },
};

const listMethods: Record<string, Method> = {
  ...iterations,
  filter,
  find,
  reduce,
  reduceRight: (machine, self, args, site) => reduce(machine, list(self.items.toReversed(), self.isExact), args, site),
  concat: (machine, self, args) => joined(machine, [self, ...args]),
  flat: (machine, self, [depth]) => {
    const once = joined(machine, self.items, self.isExact);
    return depth === undefined || depth === 1 ? once : joined(machine, joined(machine, once.items).items, false);
  },
  push: add('push'),
  unshift: add('unshift'),
  at: (machine, self, [index]) => getMember(machine, self, typeof index === 'number' && index >= 0 ? index : computed),
  slice,
  toSorted: inAnyOrder,
  toReversed: (_, self) => list(self.items.toReversed(), self.isExact),
  sort: shuffle,
  reverse: (_, self) => Object.assign(self, { items: self.items.toReversed() }),
  some: (machine, self, [test], site) => isAny(answersOf(machine, self, test, site), true),
  every,
  findIndex: (machine, self, [test], site) => firstIndexIn(answersOf(machine, self, test, site)),
  includes,
  // A `Set` is kept as a list.
  has: includes,
  indexOf: (_, self, args) => firstIndexIn(matchesOf(self, args)),
  join: () => computed,
};

const stringMethods = [
  'includes',
  'startsWith',
  'endsWith',
  'indexOf',
  'slice',
  'split',
  'trim',
  'toLowerCase',
  'toUpperCase',
] as const;

/**
 * Calls a method of a constant string. Returns `undefined` unless the method is known and its arguments are constants.
 */
const callOnString = (self: string, name: string, args: Value[]): Value => {
  const known = stringMethods.find((each) => each === name);
  if (!known || !args.every(isPrimitive)) return undefined;
  const result: Primitive | string[] = Reflect.apply(self[known], self, args);
  return Array.isArray(result) ? list(result) : result;
};

const callOnPromise = (machine: Machine, promise: Value, name: string, args: Value[], site: Site): Value => {
  const [onValue, onError] = name === 'then' ? args : name === 'catch' ? [undefined, args[0]] : [];
  const follow = (callback: Value, value: Value): Value => machine.maybe(() => call(machine, callback, [value], site));
  if (name === 'finally') follow(args[0], undefined);
  const result = onValue ? follow(onValue, awaited(promise)) : promise;
  return promiseOf(onError ? machine.either([result, follow(onError, computed)]) : result);
};

export const openScope = (
  machine: Machine,
  parent: ScopeValue | undefined,
  [provide, tag]: Value[],
  site: Site,
): ScopeValue => {
  const scope: ScopeValue = { kind: 'scope', parent, provide, tag, site };
  const { isDead, module } = machine.thread;
  machine.effectCount++;
  if (!isDead) machine.containers.push(scope);
  if (!isDead && module) machine.modulesOpeningScopes.add(module);
  return scope;
};

/**
 * Notes a request that the code being followed makes. A hook passes its `binding`, and any other call passes the
 * `scope` that it asks.
 */
export const noteRequest = (
  machine: Machine,
  site: Site,
  dependency: [Value] | undefined,
  { isAsync = false, scope, binding }: { isAsync?: boolean; scope?: Value; binding?: UiBinding },
): Value => {
  const { requester, calls, branch, trunk, isDead, isInTry } = machine.thread;
  const scopes = scope === undefined ? [undefined] : optionsOf(scope).filter((each) => !isPrimitive(each));
  machine.effectCount++;
  for (const each of isDead ? [] : scopes) {
    // Drop a request to an unknown scope, so that it counts as not checked.
    if (each !== undefined && !is(each, 'scope')) continue;
    const via = requester?.component ? calls.slice(1) : calls;
    const isConditional = branch !== trunk || scopes.length > 1;
    requester?.requests.push({ site, via, dependency, scope: each, binding, isAsync, isConditional, isInTry });
  }
  return unknown('it comes from a service');
};

const callOnScope = (machine: Machine, scope: ScopeValue, name: string, args: Value[], site: Site): Value => {
  if (name === 'createScope') return openScope(machine, scope, args, site);
  return name === 'get' ? noteRequest(machine, site, [args[0]], { scope }) : computed;
};

const changesList = (name: string): boolean => ['push', 'unshift', 'sort', 'reverse'].includes(name);

export const callMethod = (machine: Machine, receiver: Value, key: Value, args: Value[], site: Site): Value => {
  const name = typeof key === 'string' ? key : '';
  const callOn = (self: Value): Value => {
    if (self === undefined || self === null) return undefined;
    const constant = typeof self === 'string' ? callOnString(self, name, args) : undefined;
    if (constant !== undefined) return constant;
    const isUnknown = is(self, 'unknown');
    if (is(self, 'list') && Object.hasOwn(listMethods, name)) {
      machine.budget.spend(self.items.length);
      return listMethods[name]?.(machine, self, args, site);
    }
    // In `_.map(items, callback)` the receiver is no list.
    if (isUnknown && Object.hasOwn(iterations, name) && !is(args[1], 'closure'))
      return iterations[name]?.(machine, itemsOf(self), args, site);
    if ((isUnknown || is(self, 'promise')) && ['then', 'catch', 'finally'].includes(name))
      return callOnPromise(machine, self, name, args, site);
    if (name === 'has' && (isUnknown || is(self, 'scope'))) machine.wiring.noteGuard(args[0]);
    if (isForeign(self)) return callForeignMethod(machine, self, name, args);
    if (is(self, 'scope')) return callOnScope(machine, self, name, args, site);
    if (is(self, 'closure') && name === 'call') return call(machine, self, args.slice(1), site, args[0]);
    const method = getMember(machine, self, key);
    // A method that is not known may do anything with its object.
    if (is(method, 'unknown') && is(self, 'struct')) markChangeable(self);
    else if (is(method, 'unknown') && !isPrimitive(self) && !is(self, 'namespace') && !is(self, 'native'))
      markEscaped(machine, self);
    return call(machine, method, args, site, self);
  };
  // Many lists count as one. Otherwise each call that makes a list from each of them could double their number.
  const isMany = is(receiver, 'choice') && receiver.options.filter((each) => is(each, 'list')).length > varietyLimit;
  if (isMany && Object.hasOwn(listMethods, name) && !changesList(name)) return callOn(itemsOf(receiver));
  return is(receiver, 'choice') ? mapOptions(receiver, (each) => machine.maybe(() => callOn(each))) : callOn(receiver);
};
