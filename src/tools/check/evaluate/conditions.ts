// Names what a condition or a key depends on, so that the values which it picks in several places can be paired.

import type * as t from '@oxc-project/types';
import { bare, keyNameOf, outlineOf } from '../read/syntax.js';
import type { Environment, Variable } from './environment.js';
import type { Machine } from './machine.js';
import type { Branch, Condition } from './thread.js';
import { choice, is, isPrimitive, type Picks, type Value } from './values.js';

/** A piece of code, with the variables that it can see. */
export interface Code {
  node: t.Node;
  environment: Environment;
}

/**
 * Marks the identity of an expression that uses a local variable. An identity without it means the same in every
 * component.
 */
export const localMark = '\0';

/**
 * The expression that a constant or a parameter stands for. An expression with a call does not count, because its value
 * may differ each time.
 */
const aliasOf = (variable: Variable | undefined): Code | undefined =>
  variable?.origin && !variable.isAssigned && !outlineOf(variable.origin.node).hasCall ? variable.origin : undefined;

/** A text that is equal for two expressions if they have the same value. It is `undefined` if that cannot be known. */
export const identityOf = (machine: Machine, { node: given, environment }: Code): string | undefined => {
  const node = bare(given);
  if (node.type === 'Identifier') {
    const holder = environment.holderOf(node.name);
    const variable = holder?.variables.get(node.name);
    const alias = aliasOf(variable);
    if (variable?.isAssigned) return undefined;
    const aliased = alias && alias.node !== given && machine.bounded(() => identityOf(machine, alias));
    return aliased || (holder?.parent ? `${localMark}${machine.signatures.idOf(variable)}` : node.name);
  }
  if (node.type === 'MemberExpression') {
    const object = identityOf(machine, { node: node.object, environment });
    const key = node.computed ? identityOf(machine, { node: node.property, environment }) : keyNameOf(node.property);
    return object && key && `${object}${node.computed ? '[' : '.'}${key}`;
  }
  const names = [...outlineOf(node).names].map((name) =>
    name === 'this'
      ? `${localMark}${machine.signatures.idOf(environment.find(name))}`
      : identityOf(machine, { node: { type: 'Identifier', name, start: 0, end: 0 }, environment }),
  );
  return names.includes(undefined) ? undefined : `${environment.source.code.slice(node.start, node.end)}(${names})`;
};

/** The value of a literal, a constant or an enum's member. */
const constantIn = (machine: Machine, node: t.Node, environment: Environment): [unknown] | undefined => {
  if (!/Literal$|^Identifier$|^MemberExpression$/.test(node.type) || outlineOf(node).hasCall) return undefined;
  const value = machine.maybe(() => machine.evaluator.evaluate(machine, node, environment), true);
  return isPrimitive(value) ? [String(value)] : undefined;
};

/** The condition that `subject` equals `other`, as in a `switch`. */
export const equalityOf = (machine: Machine, subject: Code, other: t.Node): Condition | undefined => {
  const key = constantIn(machine, bare(other), subject.environment);
  const by = key && identityOf(machine, subject);
  return by ? { by, key: key[0], isEqual: true } : undefined;
};

export const opposite = (condition: Condition | undefined): Condition | undefined =>
  condition && { ...condition, isEqual: !condition.isEqual };

/** The condition that an expression is truthy. */
export const conditionOf = (machine: Machine, code: Code): Condition | undefined => {
  const { environment } = code;
  const node = bare(code.node);
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return opposite(conditionOf(machine, { node: node.argument, environment }));
  const alias = node.type === 'Identifier' && aliasOf(environment.find(node.name));
  if (alias) return machine.bounded(() => conditionOf(machine, alias));
  if (node.type === 'BinaryExpression' && /^[!=]==$/.test(node.operator)) {
    const equality =
      equalityOf(machine, { node: node.left, environment }, node.right) ??
      equalityOf(machine, { node: node.right, environment }, node.left);
    if (equality) return node.operator === '===' ? equality : opposite(equality);
  }
  const by = identityOf(machine, code);
  return by ? { by: `if ${by}`, key: true, isEqual: true } : undefined;
};

/**
 * Records which condition picks among a choice's options. It is left out for plain data, which cannot affect a verdict.
 */
export const withPicks = (machine: Machine, value: Value, picksOf: () => Picks | undefined): Value => {
  if (!is(value, 'choice') || !machine.relevance.holds(value)) return value;
  const picks = picksOf();
  return picks ? choice(value.options, value.deciders, picks) : value;
};

/** A value that is `whenMet` if the condition holds, and `otherwise` if it does not. */
export const pick = (
  machine: Machine,
  condition: Branch['condition'],
  whenMet: Value,
  otherwise: Value,
  all = [whenMet, otherwise],
): Value =>
  withPicks(machine, machine.either(all), () => {
    const { by, key, isEqual } = condition?.() ?? {};
    return by ? { by, keys: [key], at: (given) => ((given === key) === isEqual ? whenMet : otherwise) } : undefined;
  });

/**
 * The value of a variable or a result that is `value` if `branch` runs, and `otherwise` if it does not. `base` is the
 * branch in which it is read. With `isReturn`, the code after an early return counts as certain, because the caller
 * handles that return first.
 */
export const pickInBranch = (
  machine: Machine,
  branch: Branch,
  base: Branch | undefined,
  value: Value,
  otherwise: Value,
  isReturn = false,
): Value => {
  let result = value;
  for (let each: Branch | undefined = branch; each !== base; each = each.outer) {
    if (!each) return machine.either([otherwise, value]);
    if (isReturn && each.isRest) continue;
    result = pick(machine, each.condition, result, otherwise, isReturn ? [result, otherwise] : [otherwise, result]);
  }
  return result;
};
