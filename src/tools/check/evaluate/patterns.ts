// Declarations and assignments, with destructuring.

import type * as t from '@oxc-project/types';
import { bare } from '../read/syntax.js';
import { pickInBranch } from './conditions.js';
import { type Environment, markChangeable, type Variable } from './environment.js';
import { evaluate, keyOf } from './expressions.js';
import { markEscaped } from './give-up.js';
import type { Machine } from './machine.js';
import { getMember, membersOf, setMember } from './members.js';
import { is, itemsOf, list, mapOptions, optionsOf, struct, type Value } from './values.js';

export const initialise = (machine: Machine, variable: Variable, value: Value): void => {
  if (variable.isChanged) markChangeable(value);
  variable.value = value;
  variable.isSet = true;
  variable.branch = machine.thread.branch;
};

const assign = (machine: Machine, variable: Variable | undefined, value: Value): void => {
  const { branch, isDead } = machine.thread;
  if (isDead) return;
  // What is put in a global, or in a variable that is read at an unknown time, may go anywhere.
  if (!variable || variable.isReassigned) markEscaped(machine, value);
  if (!variable) return;
  if (variable.isChanged) markChangeable(value);
  variable.value = pickInBranch(machine, branch, variable.branch, value, variable.value);
};

/** Gives a value to the variables of a pattern, which are declared already. */
export const bindPattern = (
  machine: Machine,
  given: t.Node,
  value: Value,
  environment: Environment,
  isAssignment = false,
): void => {
  machine.budget.spend(1);
  const pattern = bare(given);
  const bind = (inner: t.Node, part: Value): void => bindPattern(machine, inner, part, environment, isAssignment);
  switch (pattern.type) {
    case 'Identifier': {
      const variable = environment.find(pattern.name);
      if ((is(value, 'closure') || is(value, 'class')) && !value.name) value.name = pattern.name;
      if (isAssignment || !variable) assign(machine, variable, value);
      // A `var` in a branch that is ruled out is still seen outside it.
      else if (!machine.thread.isDead || !variable.isSet) initialise(machine, variable, value);
      return;
    }
    case 'AssignmentPattern': {
      const mayBeAbsent = optionsOf(value).some((each) => each === undefined || is(each, 'unknown'));
      const fallback = mayBeAbsent ? evaluate(machine, pattern.right, environment) : undefined;
      const present = optionsOf(value).filter((each) => each !== undefined);
      bind(pattern.left, mayBeAbsent ? machine.either([...present, fallback]) : value);
      return;
    }
    case 'ArrayPattern':
      pattern.elements.forEach((element, index) => {
        const { items, isExact } = itemsOf(value);
        if (element?.type === 'RestElement') bind(element.argument, list(items.slice(isExact ? index : 0), isExact));
        else if (element) bind(element, getMember(machine, value, index));
      });
      return;
    case 'ObjectPattern': {
      const namedKeys: Value[] = [];
      for (const property of pattern.properties) {
        if (property.type === 'Property') {
          namedKeys.push(keyOf(machine, property, environment));
          bind(property.value, getMember(machine, value, namedKeys.at(-1)));
          continue;
        }
        const others = mapOptions(value, (each) => {
          const { members, rest } = membersOf(machine, each);
          return struct(
            [...members].filter(([key]) => !namedKeys.includes(key)),
            rest,
          );
        });
        bind(property.argument, others);
      }
      return;
    }
    case 'MemberExpression':
      setMember(machine, evaluate(machine, pattern.object, environment), keyOf(machine, pattern, environment), value);
      return;
    default:
      markEscaped(machine, value);
  }
};
