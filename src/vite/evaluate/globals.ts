// The globals that lists are commonly built with.

import { remember } from '../../core/remember.js';
import type { Machine } from './machine.js';
import { getMember, membersOf, setMember } from './members.js';
import { callMethod } from './methods.js';
import {
  awaited,
  computed,
  decide,
  is,
  itemsOf,
  later,
  list,
  type Native,
  native,
  struct,
  truthOf,
  unknown,
  type Value,
} from './values.js';

export const natives = (calls: Record<string, Native['call']>): [string, Native][] =>
  Object.entries(calls).map(([name, action]) => [name, native(name, action)]);

const globalsOf = (machine: Machine): Map<string, Value> => {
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
    ...native('', undefined),
    statics: struct(natives(calls)),
  });
  const nothing = (): undefined => undefined;

  return new Map<string, Value>([
    ['undefined', undefined],
    ...natives({ Boolean: ([value]) => truthOf(value) ?? computed, Set: undefined }),
    ['console', holder({ log: nothing, info: nothing, debug: nothing, warn: nothing, error: nothing, table: nothing })],
    [
      'Object',
      holder({
        keys: listing((key) => key),
        values: listing((_, member) => member),
        entries: listing((key, member) => list([key, member])),
        freeze: ([object]) => object,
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
        resolve: ([value]) => later(value),
        all: ([promises]) => later(list(itemsOf(promises).items.map(awaited), itemsOf(promises).isExact)),
      }),
    ],
  ]);
};

export const globalNamed = (machine: Machine, name: string): Value => {
  const globals = remember(machine.libraries, 'globals', () => globalsOf(machine));
  return remember(globals, name, () => unknown(`it comes from the global ${name}`));
};
