// Pairs the values that one condition or key picks. If one of them decides a scope, the content is checked once for
// each outcome. For example, a tab's view is checked only against that tab's scope.

import type { Machine } from '../evaluate/machine.js';
import { type Choice, type Element, is, mapOptions, optionsOf, picksOf, type Value } from '../evaluate/values.js';

/** One outcome of a condition or a key: the expression that `by` names has the value `key`. */
export type Outcome = readonly [by: unknown, key: unknown];

/** Stands for any value that no condition mentions. */
const anyOther = Symbol('any other');

/** A table with more keys than this is not split. */
const variantLimit = 64;

/** The choices in some content: in its elements, their props and their lists. */
const choicesIn = (machine: Machine, content: Value): Choice[] => {
  const reached = new Set([content]);
  for (const value of reached) {
    const inside = is(value, 'element')
      ? [value.type, ...value.props.members.values()]
      : is(value, 'list')
        ? value.items
        : is(value, 'choice')
          ? value.options
          : [];
    for (const each of inside) reached.add(each);
  }
  machine.budget.spend(reached.size >> 2);
  return [...reached].filter((each) => is(each, 'choice'));
};

/** Resolves the choices in some content that an outcome decides. Every other part stays the same object. */
export const narrow = (machine: Machine, content: Value, [by, key]: Outcome): Value => {
  const done = new Map<Value, Value>();
  const mapAll = (values: Value[]): Value[] | undefined => {
    const results = values.map(walk);
    return results.some((each, index) => each !== values[index]) ? results : undefined;
  };
  const change = (value: Value): Value => {
    if (is(value, 'choice')) {
      const picks = picksOf(value);
      if (picks.by === by) return walk(picks.at(key));
      return mapAll(value.options) ? mapOptions(value, walk) : value;
    }
    if (is(value, 'list')) {
      const items = mapAll(value.items);
      return items ? { ...value, items } : value;
    }
    if (!is(value, 'element')) return value;
    const { members } = value.props;
    const parts = mapAll([value.type, ...members.values()]);
    if (!parts) return value;
    const [type, ...changed] = parts;
    const props = {
      ...value.props,
      members: new Map([...members.keys()].map((name, index) => [name, changed[index]])),
    };
    return { ...value, type, props };
  };
  const walk = (value: Value): Value => {
    if (!is(value, 'choice') && !is(value, 'list') && !is(value, 'element')) return value;
    if (!done.has(value)) {
      machine.budget.spend(1);
      // The value is recorded first, so that a list which holds itself does not recurse for ever.
      done.set(value, value);
      done.set(value, change(value));
    }
    return done.get(value);
  };
  return walk(content);
};

const wraps = (value: Value): boolean =>
  is(value, 'element') && typeof value.type !== 'string' && value.props.members.has('children');

/** The choices that may decide which scope is around the content: those between parent components, lists or scopes. */
const decisiveIn = (machine: Machine, content: Element | Choice): Choice[] => {
  const hasSeveral = (choice: Choice, test: (option: Value) => boolean): boolean =>
    choice.options.filter(test).length > 1;
  if (is(content, 'choice')) return hasSeveral(content, wraps) ? [content] : [];
  if (typeof content.type === 'string') return [];
  const { providesServices, holds } = machine.relevance;
  const isDecisive = (option: Value): boolean => providesServices(option) || (is(option, 'closure') && holds(option));
  const choices: Choice[] = [];
  for (const [key, member] of content.props.members) {
    if (key === 'children') continue;
    const parts = is(member, 'list') && providesServices(member) ? member.items : [member];
    for (const each of parts) if (is(each, 'choice')) choices.push(each);
  }
  if (!choices.length && !is(content.type, 'choice')) return [];
  // A spread of a list that was picked leaves a choice for each of its items.
  const lists = choices.filter((each) => each.options.some(providesServices));
  const isSpread = (choice: Choice): boolean =>
    lists.some((other) => other !== choice && picksOf(other).by === picksOf(choice).by);
  return [
    ...(is(content.type, 'choice') ? [content.type] : []),
    ...choices.filter((each) => hasSeveral(each, isDecisive) || (lists.includes(each) && isSpread(each))),
  ];
};

/** The keys that a choice tells apart, through a chain of `else if` too. */
const keysOf = (choice: Choice): unknown[] => {
  const { by, keys, at } = picksOf(choice);
  if (typeof by !== 'string') return [...keys];
  const rest = at(anyOther);
  return [...keys, anyOther, ...(is(rest, 'choice') && picksOf(rest).by === by ? keysOf(rest) : [])];
};

/**
 * The outcomes under which to check some content, one by one. It is `undefined` unless a condition that picks the
 * content's scope also picks something else in it.
 */
export const outcomesOf = (machine: Machine, content: Element | Choice): Outcome[] | undefined => {
  const decisive = decisiveIn(machine, content);
  const all = decisive.length ? choicesIn(machine, content) : [];
  for (const choice of decisive) {
    const { by } = picksOf(choice);
    const alike = all.filter((each) => picksOf(each).by === by);
    const isPaired = alike.some((each) => each !== choice && !optionsOf(each).some(machine.relevance.providesServices));
    const keys = new Set(isPaired ? alike.flatMap(keysOf) : []);
    if (keys.size && keys.size <= variantLimit) return [...keys].map((key) => [by, key]);
  }
};
