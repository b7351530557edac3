// The globals that lists are commonly built with, and the constants that the bundler fills in.

import { callUnknown } from '../evaluate/give-up.js';
import type { Library } from '../evaluate/machine.js';
import { getMember, membersOf, setMember } from '../evaluate/members.js';
import { callMethod } from '../evaluate/methods.js';
import {
  awaited,
  computed,
  decide,
  is,
  itemsOf,
  list,
  type Native,
  native,
  type Primitive,
  promiseOf,
  type Struct,
  struct,
  truthOf,
  type Value,
} from '../evaluate/values.js';
import type { BuildSettings } from '../read/settings.js';

export const natives = (calls: Record<string, Native['call']>): [string, Native][] =>
  Object.entries(calls).map(([name, action]) => [name, native(name, action)]);

/** Marks functions that make no token, list or element of their own. */
export const plainNatives = (calls: Record<string, Native['call']>): [string, Native][] =>
  natives(calls).map(([name, made]) => [name, { ...made, isPlain: true }]);

/**
 * Turns constants such as `process.env.NODE_ENV` into nested objects. Their other members are unknown, except in
 * `import.meta.env` if the host has all of it.
 */
const nested = ({ constants: given, hasWholeEnv }: BuildSettings): Map<string, Value> => {
  const constants = { 'import.meta.vitest': undefined, ...given };
  const top = struct();
  for (const [name, constant] of Object.entries(constants)) {
    const steps = name.split(/(?<!^import)\./);
    // Whatever is put on the window may go anywhere, so that has to stay unknown.
    if (/^(window|globalThis|global|self)\./.test(name)) continue;
    const holder = steps.slice(0, -1).reduce((outer: Struct, step) => {
      if (!is(outer.members.get(step), 'struct')) outer.members.set(step, struct([], computed));
      return outer.members.get(step) as Struct;
    }, top);
    holder.members.set(steps.at(-1) as string, Object(constant) === constant ? computed : (constant as Primitive));
  }
  const env = (top.members.get('import.meta') as Struct).members.get('env');
  if (hasWholeEnv && is(env, 'struct')) env.rest = undefined;
  return top.members;
};

export const globals =
  (settings: BuildSettings): Library =>
  (machine) => {
    const listing =
      (pick: (key: Value, member: Value) => Value): Native['call'] =>
      ([object]) => {
        if (is(object, 'list'))
          return list(
            object.items.map((item) => pick(computed, item)),
            object.isExact,
          );
        const { members, rest } = membersOf(machine, object);
        return list(
          [...members, ...(rest ? [[rest, rest]] : [])].map(([key, member]) => pick(key, member)),
          !rest,
        );
      };
    const holder = (calls: Record<string, Native['call']>): Value => ({
      ...native(Object.keys(calls).join(), undefined),
      isPlain: true,
      statics: struct(plainNatives(calls)),
    });
    const nothing = (): undefined => undefined;

    return new Map<string, Value>([
      ['undefined', undefined],
      ...nested(settings),
      ...plainNatives({ Boolean: ([value]) => truthOf(value) ?? computed, Set: undefined }),
      [
        'console',
        holder({ log: nothing, info: nothing, debug: nothing, warn: nothing, error: nothing, table: nothing }),
      ],
      [
        'Object',
        holder({
          keys: listing((key) => key),
          values: listing((_, member) => member),
          entries: listing((key, member) => list([key, member])),
          freeze: ([object]) => object,
          // A bundler calls this to keep the names of classes and functions, and that must not make them escape.
          defineProperty: ([object, key, descriptor]) => {
            if (key !== 'name') callUnknown(machine, [object, descriptor]);
            return object;
          },
          assign: ([target, ...sources]) => {
            for (const { members, rest } of sources.map((each) => membersOf(machine, each))) {
              for (const [key, member] of members) setMember(machine, target, key, member);
              if (rest) setMember(machine, target, rest, rest);
            }
            return target;
          },
          fromEntries: ([pairs]) => {
            const made = { ...struct(), branch: machine.thread.branch };
            for (const pair of itemsOf(pairs).items)
              setMember(machine, made, getMember(machine, pair, 0), getMember(machine, pair, 1));
            return made;
          },
        }),
      ],
      [
        'Array',
        holder({
          isArray: ([value]) => decide(value, (each) => is(each, 'list')) ?? computed,
          from: ([items, map], site) => {
            const copy = { ...itemsOf(items), items: [...itemsOf(items).items] };
            return map ? callMethod(machine, copy, 'map', [map], site) : copy;
          },
        }),
      ],
      [
        'Promise',
        holder({
          resolve: ([value]) => promiseOf(value),
          all: ([promises]) => promiseOf(list(itemsOf(promises).items.map(awaited), itemsOf(promises).isExact)),
        }),
      ],
    ]);
  };
