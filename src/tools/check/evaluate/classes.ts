// Evaluates classes, and the instances of class components.

import type * as t from '@oxc-project/types';
import { call } from './calls.js';
import { type Environment, markChangeable } from './environment.js';
import { evaluate, keyOf } from './expressions.js';
import { callUnknown } from './give-up.js';
import type { Machine } from './machine.js';
import { initialise } from './patterns.js';
import { runBlock } from './statements.js';
import { type Class, computed, is, isPrimitive, native, type Struct, struct, type Value } from './values.js';

/** Gives an object a class's static members, or those of its instances. */
const addMembers = (
  machine: Machine,
  { node, environment: outer }: Class,
  self: Value,
  target: Struct,
  isStatic: boolean,
): void => {
  const environment = outer.inner();
  initialise(machine, environment.declare('this'), self);
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock' && isStatic) runBlock(machine, member.body, environment.inner(), []);
    if (!('key' in member) || !!member.static !== isStatic) continue;
    // An overload and an abstract method have no body.
    if ('kind' in member && !member.value?.body) continue;
    const key = keyOf(machine, member, environment);
    let value: Value = computed;
    if ('kind' in member) {
      if (member.kind === 'method') value = evaluate(machine, member.value, environment);
    } else if (member.value) value = evaluate(machine, member.value, environment);
    // The constructor and most methods are not followed, and may change a field.
    if (!isStatic) markChangeable(value);
    if (isPrimitive(key))
      target.members.set(String(key), isStatic || is(value, 'closure') ? value : machine.either([value, computed]));
  }
};

export const classOf = (machine: Machine, node: t.Class, outer: Environment): Value => {
  const environment = outer.inner();
  const base = node.superClass ? evaluate(machine, node.superClass, outer) : undefined;
  const made: Class = { kind: 'class', node, environment, name: node.id?.name, base, statics: struct() };
  if (node.id) initialise(machine, environment.declare(node.id.name), made);
  const decorators = (node.decorators ?? []).map(({ expression }) => evaluate(machine, expression, outer));
  addMembers(machine, made, made, made.statics, true);
  return decorators.reduceRight(
    (target: Value, decorator) =>
      call(machine, decorator, [target, computed], { source: outer.source, node }) ?? target,
    made,
  );
};

/** The instance of a class component. */
export const instanceOf = (machine: Machine, type: Class, props: Struct): Struct => {
  const setState = { ...native('setState', (args) => callUnknown(machine, args)), isPlain: true };
  const self = struct(
    [
      ['props', props],
      ['setState', setState],
      ['forceUpdate', setState],
    ],
    computed,
  );
  const addFrom = (each: Value): void => {
    if (!is(each, 'class')) return;
    addFrom(each.base);
    addMembers(machine, each, self, self, false);
  };
  addFrom(type);
  self.members.set('props', props);
  return self;
};
