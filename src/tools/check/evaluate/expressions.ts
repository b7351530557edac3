// Works out what is known of an expression's value.

import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import { bare, type FunctionNode, type Identifier, keyNameOf } from '../read/syntax.js';
import { call, spread } from './calls.js';
import { classOf } from './classes.js';
import { conditionOf, identityOf, opposite, pick, withPicks } from './conditions.js';
import { type Environment, valueIn } from './environment.js';
import { callForeign } from './foreign.js';
import { callUnknown, markEscaped, skip } from './give-up.js';
import { elementOf } from './jsx.js';
import type { Machine } from './machine.js';
import { getMember, merge, setMember } from './members.js';
import { callMethod } from './methods.js';
import { globOf, importOf } from './modules.js';
import { bindPattern } from './patterns.js';
import type { Branch } from './thread.js';
import {
  awaited,
  closure,
  computed,
  decide,
  is,
  isForeign,
  isPrimitive,
  itemsOf,
  type List,
  list,
  optionsOf,
  struct,
  truthOf,
  unknown,
  type Value,
} from './values.js';

type Keyed = { computed?: boolean | null } & ({ key: t.Node } | { property: t.Node });

export const keyOf = (machine: Machine, node: Keyed, environment: Environment): Value => {
  const key = 'key' in node ? node.key : node.property;
  return node.computed ? evaluate(machine, key, environment) : keyNameOf(key);
};

const isToken = (value: Value): boolean => is(value, 'class') || (is(value, 'real') && value.role === 'token');

const objectBehind = (value: Value): unknown => (is(value, 'real') ? value.object : value);

/** Whether two values are the same, if that is known. */
export const compare = (left: Value, right: Value): boolean | undefined => {
  if (isPrimitive(right)) return decide(left, (each) => each === right);
  if (isPrimitive(left)) return compare(right, left);
  return isToken(right) ? decide(left, (each) => objectBehind(each) === objectBehind(right)) : undefined;
};

const globalNamed = (machine: Machine, name: string): Value =>
  machine.exportsOf('globals').get(name) ??
  remember(machine.exportsOf('globals'), name, () => unknown(`it comes from the global ${name}`));

export const readVariable = (machine: Machine, node: Identifier | t.JSXIdentifier, environment: Environment): Value => {
  const variable = environment.find(node.name);
  if (!variable) return globalNamed(machine, node.name);
  const value = valueIn(variable);
  if (!is(value, 'unknown') || isForeign(value)) machine.followed.add(node);
  return value;
};

/** The value of `a ? b : c`. A side that is ruled out is followed only so that a report can point to it. */
const choose = (
  machine: Machine,
  truth: boolean | undefined,
  condition: NonNullable<Branch['condition']>,
  ifTrue: () => Value,
  ifFalse: () => Value,
): Value => {
  if (truth === undefined)
    return pick(
      machine,
      condition,
      machine.maybe(ifTrue, false, condition),
      machine.maybe(ifFalse, false, () => opposite(condition())),
    );
  const [taken, ruledOut] = truth ? [ifTrue, ifFalse] : [ifFalse, ifTrue];
  const value = taken();
  machine.maybe(ruledOut, true);
  return value;
};

const logical = (
  machine: Machine,
  operator: string,
  { left: node, right }: t.LogicalExpression | t.AssignmentExpression,
  environment: Environment,
): Value => {
  const left = evaluate(machine, node, environment);
  const goesOn = (known: Value): boolean =>
    operator === '&&' ? !!known : operator === '||' ? !known : known === null || known === undefined;
  // These are the left side's values that end the expression. An unknown one that ends an `&&` is falsy, so it counts
  // as `false`.
  const stops = optionsOf(left)
    .filter((each) => is(each, 'unknown') || !goesOn(each))
    .map((each) => (operator === '&&' && is(each, 'unknown') ? false : each));
  const stopped = (): Value => (is(left, 'choice') ? machine.either(stops) : stops[0]);
  const condition = () => (operator === '&&' ? conditionOf(machine, { node, environment }) : undefined);
  const result = choose(machine, decide(left, goesOn), condition, () => evaluate(machine, right, environment), stopped);
  // In `views[key] ?? Fallback`, the key picks the left side, so record that it picks the result too.
  if (operator === '&&' || !is(left, 'choice') || !left.picks) return result;
  const { picks } = left;
  const others = machine.either(optionsOf(result).filter((each) => !left.options.includes(each) || goesOn(each)));
  const isKept = (picked: Value): boolean => decide(picked, goesOn) === false;
  return withPicks(machine, result, () => ({
    ...picks,
    at: (key) => (isKept(picks.at(key)) ? picks.at(key) : decide(picks.at(key), goesOn) && others ? others : result),
  }));
};

/** A member whose key is not known. Each lookup with that key in any table picks the same entry. */
const lookUp = (machine: Machine, node: t.MemberExpression, environment: Environment): Value => {
  const object = evaluate(machine, node.object, environment);
  const key = keyOf(machine, node, environment);
  const member = getMember(machine, object, key);
  const isTable = (is(object, 'struct') && !object.rest) || (is(object, 'list') && object.isExact);
  if (!isTable || decide(key, isPrimitive)) return member;
  return withPicks(machine, member, () => {
    const by = identityOf(machine, { node: node.property, environment });
    const keys = is(object, 'struct') ? [...object.members.keys()] : object.items.map((_, index) => String(index));
    const entries = new Map<unknown, Value>(keys.map((each) => [each, getMember(machine, object, each)]));
    return by ? { by, keys, at: (each) => entries.get(each) } : undefined;
  });
};

const orderings: Record<string, (left: number, right: number) => boolean> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** The value of `key in object`. A member that is set under a condition may be absent. */
const hasKey = (key: Value, object: Value): Value => {
  if (!isPrimitive(key) || !is(object, 'struct') || object.rest || object.volatile) return computed;
  const name = String(key);
  return is(object.members.get(name), 'choice') ? computed : object.members.has(name) || name in Object.prototype;
};

/** A `Set` is kept as a list. Its order is known if all its items can be told apart. */
const setOf = ({ items, isExact }: List): List => {
  const isKnown = isExact && items.every((each) => isPrimitive(each) || isToken(each));
  return list(isKnown ? [...new Map(items.map((each) => [objectBehind(each), each])).values()] : [...items], isKnown);
};

const binary = (operator: string, left: Value, right: Value): Value => {
  if (operator === 'in') return hasKey(left, right);
  const ordering = orderings[operator];
  if (ordering && typeof left === 'number' && typeof right === 'number') return ordering(left, right);
  if (operator === '+') return typeof left === 'string' && isPrimitive(right) ? left + right : computed;
  const isNullTest = (right ?? null) === null && operator.length === 2;
  const isSame = isNullTest
    ? decide(left, (each) => (each ?? null) === null)
    : operator.length === 3
      ? compare(left, right)
      : undefined;
  return isSame === undefined || !['==', '!=', '===', '!=='].includes(operator)
    ? computed
    : isSame === operator.startsWith('=');
};

const typeOf = (value: Value): Value => {
  if (isPrimitive(value)) return typeof value;
  if (is(value, 'unknown') || is(value, 'choice')) return computed;
  return is(value, 'closure') || is(value, 'class') || is(value, 'native') ? 'function' : 'object';
};

const listOf = (machine: Machine, nodes: readonly (t.Node | null)[], environment: Environment): List => {
  const made = list([], true, machine.thread.branch);
  for (const node of nodes) {
    if (node?.type === 'SpreadElement') {
      const { items, isExact } = itemsOf(evaluate(machine, node.argument, environment));
      machine.budget.spend(items.length);
      for (const item of items) made.items.push(item);
      made.isExact &&= isExact;
    } else made.items.push(node ? evaluate(machine, node, environment) : undefined);
  }
  return made;
};

const callOf = (machine: Machine, node: t.CallExpression, environment: Environment): Value => {
  const site = { source: environment.source, node };
  if (site.source.globs.includes(node)) return globOf(machine, site);
  const callee = bare(node.callee);
  const isMethod = callee.type === 'MemberExpression';
  const target = evaluate(machine, isMethod ? callee.object : callee, environment);
  const key = isMethod && keyOf(machine, callee, environment);
  const { items, isExact } = listOf(machine, node.arguments, environment);
  // After a spread of unknown length, the positions of the arguments are unknown. Only these three methods do not need
  // them.
  if (!isExact && key !== 'push' && key !== 'unshift' && key !== 'concat') {
    const known = node.arguments.findIndex(({ type }) => type === 'SpreadElement');
    callUnknown(machine, items.slice(known));
    items.splice(known, 0, spread);
  }
  if (isExact && items.length === node.arguments.length)
    machine.argumentCode.set(items, { nodes: node.arguments, environment });
  const result = isMethod ? callMethod(machine, target, key, items, site) : call(machine, target, items, site);
  machine.argumentCode.delete(items);
  return result;
};

const objectOf = (machine: Machine, node: t.ObjectExpression, environment: Environment): Value => {
  const made = struct();
  made.branch = machine.thread.branch;
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      merge(machine, made, evaluate(machine, property.argument, environment));
      continue;
    }
    const key = keyOf(machine, property, environment);
    const value = evaluate(machine, property.value, environment);
    if (!isPrimitive(key)) setMember(machine, made, key, value);
    else made.members.set(String(key), property.kind === 'init' ? value : callUnknown(machine, [value]));
  }
  return made;
};

/** What is known of an expression's value. `pattern` is what it is declared as, if anything. */
export const evaluate = (machine: Machine, node: t.Node, environment: Environment, pattern?: t.Node): Value => {
  const value = valueOfNode(machine, bare(node), environment, pattern);
  // A choice costs a step for each option, and a long string costs more because it takes memory.
  if (is(value, 'choice')) machine.budget.spend(value.options.length);
  else machine.budget.spend(typeof value === 'string' ? 1 + (value.length >> 8) : 1);
  return value;
};

const valueOfNode = (machine: Machine, node: t.Node, environment: Environment, pattern?: t.Node): Value => {
  const of = (inner: t.Node): Value => evaluate(machine, inner, environment);
  switch (node.type) {
    case 'Identifier':
      return readVariable(machine, node, environment);
    case 'Literal':
      if ('regex' in node) return { kind: 'real', role: 'pattern', object: node.regex };
      return 'bigint' in node ? computed : node.value;
    case 'TemplateLiteral':
      return node.expressions
        .map(of)
        .reduce(
          (text: Value, part, index) => binary('+', binary('+', text, part), node.quasis[index + 1]?.value.cooked),
          node.quasis[0]?.value.cooked,
        );
    case 'MetaProperty':
      return globalNamed(machine, `${node.meta.name}.${node.property.name}`);
    case 'ThisExpression':
      return environment.find('this')?.value ?? computed;
    case 'ArrayExpression':
      return listOf(machine, node.elements, environment);
    case 'ObjectExpression':
      return objectOf(machine, node, environment);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return closure(node as FunctionNode, environment);
    case 'ClassExpression':
      return classOf(machine, node, environment);
    case 'JSXElement':
    case 'JSXFragment':
      return elementOf(machine, node, environment);
    case 'MemberExpression':
      return lookUp(machine, node, environment);
    case 'CallExpression': {
      const result = callOf(machine, node, environment);
      // In `const [value] = useState(first)` nothing can call the setter, so the state keeps its first value.
      const isReadOnly = pattern?.type === 'ArrayPattern' && pattern.elements.length === 1;
      return isReadOnly && is(result, 'list') && 'initial' in result ? list([result.initial as Value]) : result;
    }
    case 'NewExpression': {
      const type = of(node.callee);
      const { items } = listOf(machine, node.arguments, environment);
      machine.site = { source: environment.source, node };
      if (isForeign(type)) return callForeign(machine, type, items);
      if (is(type, 'native') && type.name === 'Set') return setOf(items[0] ? itemsOf(items[0]) : list([], false));
      return callUnknown(
        machine,
        is(type, 'class') ? items : [type, ...items],
        unknown('it comes from an instance of a class'),
      );
    }
    case 'TaggedTemplateExpression': {
      const tag = of(node.tag);
      for (const each of node.quasi.expressions) markEscaped(machine, of(each));
      // As with styled(Button)`…`, the text adds nothing to what the package was given.
      return isForeign(tag) ? callForeign(machine, tag, []) : callUnknown(machine, [tag]);
    }
    case 'ImportExpression':
      return importOf(machine, { source: environment.source, node }, of(node.source));
    case 'AwaitExpression':
      return awaited(of(node.argument));
    case 'SequenceExpression':
      return node.expressions.map(of).at(-1);
    case 'ConditionalExpression':
      return choose(
        machine,
        truthOf(of(node.test)),
        () => conditionOf(machine, { node: node.test, environment }),
        () => of(node.consequent),
        () => of(node.alternate),
      );
    case 'LogicalExpression':
      return logical(machine, node.operator, node, environment);
    case 'BinaryExpression':
      return binary(node.operator, of(node.left), of(node.right));
    case 'UnaryExpression': {
      const value = of(node.argument);
      if (node.operator === '!') return decide(value, (each) => !each) ?? computed;
      if (node.operator === '-' && typeof value === 'number') return -value;
      return node.operator === 'void' ? undefined : node.operator === 'typeof' ? typeOf(value) : computed;
    }
    case 'UpdateExpression':
      bindPattern(machine, node.argument, computed, environment, true);
      return computed;
    case 'AssignmentExpression': {
      const operator = node.operator.slice(0, -1);
      const right = (): Value => of(node.right);
      const isLogical = ['&&', '||', '??'].includes(operator);
      const value = !operator
        ? right()
        : isLogical
          ? logical(machine, operator, node, environment)
          : binary(operator, of(node.left), right());
      bindPattern(machine, node.left, value, environment, true);
      return value;
    }
    default:
      skip(machine, { node, environment });
      return computed;
  }
};
