// Reads and writes the members of values.

import { isSource } from '../read/sources.js';
import { markChangeable } from './environment.js';
import { foreignMember } from './foreign.js';
import { markEscaped } from './give-up.js';
import type { Machine } from './machine.js';
import { exportOf, exportsOf, lacksExport } from './modules.js';
import {
  computed,
  is,
  isForeign,
  isPrimitive,
  mapOptions,
  oneOf,
  optionsOf,
  packageData,
  partOf,
  type Struct,
  struct,
  type Value,
} from './values.js';

/** A value's own members, as a spread copies them. */
export const membersOf = (machine: Machine, value: Value): Struct => {
  if (is(value, 'namespace'))
    return isSource(value.target) ? exportsOf(machine, value.target) : struct([], packageData);
  if (is(value, 'struct')) {
    machine.budget.spend(value.members.size);
    const copy = struct([], value.volatile ?? value.rest);
    for (const key of value.members.keys()) copy.members.set(key, getMember(machine, value, key));
    return copy;
  }
  if (is(value, 'choice')) {
    const all = value.options.map((each) => membersOf(machine, each));
    const keys = new Set(all.flatMap(({ members }) => [...members.keys()]));
    const memberAt = (key: string): Value =>
      oneOf(
        all.map((each) => getMember(machine, each, key)),
        value.deciders[0],
      );
    return struct(
      [...keys].map((key) => [key, memberAt(key)]),
      all.find(({ rest }) => rest)?.rest,
    );
  }
  if (isPrimitive(value)) return struct();
  markEscaped(machine, value);
  const children = isForeign(value) && value.placeholder ? [['children', value] as const] : [];
  return struct(children, is(value, 'unknown') ? partOf(value) : computed);
};

/** Copies members over those of an object, as a spread does. */
export const merge = (machine: Machine, target: Struct, from: Value): void => {
  const { members, rest } = membersOf(machine, from);
  if (rest) for (const [key, old] of target.members) target.members.set(key, oneOf([old, rest]));
  for (const [key, member] of members) {
    // If `from` is one of several objects, some of them may lack the member.
    const mayLack = is(from, 'choice') && optionsOf(member).includes(undefined);
    target.members.set(key, mayLack ? oneOf([target.members.get(key), member]) : member);
  }
  target.rest ??= rest;
};

const memberOf = (machine: Machine, object: Value, key: Value): Value => {
  machine.budget.spend(1);
  if (object === undefined || object === null) return undefined;
  if (isPrimitive(object)) return computed;
  const name = isPrimitive(key) ? String(key) : undefined;
  switch (object.kind) {
    case 'unknown':
      return isForeign(object) ? foreignMember(machine, object, name) : object;
    case 'struct': {
      const { members, rest, volatile } = object;
      const known = name === undefined ? [...members.values(), rest] : [members.has(name) ? members.get(name) : rest];
      if (name !== undefined && !members.has(name) && name in Object.prototype) return computed;
      if (!volatile) return name === undefined ? machine.either(known) : known[0];
      for (const each of known) markChangeable(each, volatile);
      return oneOf([...known, volatile]);
    }
    case 'list':
      if (name === 'length') return object.isExact ? object.items.length : computed;
      if (name !== undefined && Number.isNaN(Number(name))) return computed;
      return object.isExact && name !== undefined
        ? object.items[Number(name)]
        : machine.either([...object.items, undefined]);
    case 'namespace':
      if (name === undefined) return memberOf(machine, membersOf(machine, object), key);
      return lacksExport(machine, object.target, name) ? undefined : exportOf(machine, object.target, name);
    case 'element':
      return name === 'props' ? object.props : name === 'type' ? object.type : computed;
    case 'class':
      if (name !== undefined && object.statics.members.has(name)) return memberOf(machine, object.statics, key);
      return is(object.base, 'class') ? memberOf(machine, object.base, key) : computed;
    case 'closure':
    case 'native':
      return name !== undefined && object.statics?.members.has(name)
        ? memberOf(machine, object.statics, key)
        : computed;
    default:
      return computed;
  }
};

export const getMember = (machine: Machine, object: Value, key: Value): Value => {
  if (!is(object, 'choice') && !is(key, 'choice')) return memberOf(machine, object, key);
  return mapOptions(object, (each) => mapOptions(key, (name) => memberOf(machine, each, name)));
};

export const setMember = (machine: Machine, object: Value, key: Value, value: Value): void => {
  if (machine.thread.isDead) return;
  for (const each of optionsOf(object)) {
    const hasStatics = is(each, 'closure') || is(each, 'class') || is(each, 'native');
    if (hasStatics) each.statics ??= struct();
    const target = hasStatics ? each.statics : each;
    if (is(target, 'list')) {
      target.items.push(value);
      target.isExact = false;
    } else if (is(target, 'struct') && isPrimitive(key)) {
      const name = String(key);
      const isCertain =
        each === object && (hasStatics ? !target.members.has(name) : target.branch === machine.thread.branch);
      target.members.set(name, isCertain ? value : machine.either([target.members.get(name), value]));
      if (machine.escaped.has(each)) markEscaped(machine, value);
    } else {
      markChangeable(target);
      markEscaped(machine, value);
    }
  }
};
