import type * as t from '@babel/types';
import type { Site } from '../read/sources.js';
import { namesIn } from '../read/syntax.js';
import { varsIn } from './environment.js';
import { evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { bindPattern, initialise } from './patterns.js';
import { runBlock } from './statements.js';
import { across, type Closure, computed, is, isPrimitive, later, list, unknown, type Value } from './values.js';

const depthLimit = 80;

/** Stands in a list of arguments for any number of them. All from there on are unknown. */
export const spread = unknown('it comes from a spread');

/** The result of a call that is not followed. Its arguments escape. */
export const callUnknown = (machine: Machine, args: readonly Value[], callee: Value = computed): Value => {
  for (const each of args) machine.escape(each);
  return is(callee, 'unknown') ? callee : computed;
};

const callClosure = (machine: Machine, callee: Closure, args: Value[], site: Site, self: Value): Value => {
  const { node } = callee;
  const { active } = machine;
  if (node.generator || active.length > depthLimit || active.filter((each) => each.node === node).length > 2) {
    // What a recursive call would name, the calls round it have followed.
    if (!active.some((each) => each.node === node)) machine.giveUpOn(node, callee.environment);
    return callUnknown(machine, args, unknown('it comes from a recursive function or a generator'));
  }
  const environment = callee.environment.inner(node);
  const outer = machine.thread;
  machine.thread = { ...outer, calls: [...outer.calls, site] };
  active.push(callee);
  try {
    const define = (name: string, value: Value): void => initialise(machine, environment.declare(name), value);
    if (node.type === 'FunctionExpression' && node.id) define(node.id.name, callee);
    if (node.type !== 'ArrowFunctionExpression') {
      define('this', self);
      define('arguments', list(args, !args.includes(spread)));
    }
    for (const name of varsIn(node.body)) define(name, undefined);
    const params = node.params.filter((param) => (param as t.Identifier).name !== 'this');
    for (const name of params.flatMap(namesIn)) environment.declare(name);
    const known = args.includes(spread) ? args.indexOf(spread) : Number.POSITIVE_INFINITY;
    params.forEach((param, index) => {
      if (param.type === 'RestElement')
        bindPattern(
          machine,
          param.argument,
          list(args.slice(Math.min(index, known)), !args.includes(spread)),
          environment,
        );
      else bindPattern(machine, param, index < known ? args[index] : spread, environment);
    });

    const returns: Value[] = [];
    if (node.body.type !== 'BlockStatement') returns.push(evaluate(machine, node.body, environment));
    else if (!runBlock(machine, node.body.body, environment, returns)) returns.push(undefined);
    const result = machine.either(returns);
    return node.async ? later(result) : result;
  } finally {
    active.pop();
    machine.thread = outer;
  }
};

export const call = (machine: Machine, callee: Value, args: Value[], site: Site, self?: Value): Value => {
  const callOne = (each: Value): Value => {
    if (isPrimitive(each)) return undefined;
    if (is(each, 'closure')) return callClosure(machine, each, args, site, self);
    if (is(each, 'native') && each.call && !args.includes(spread)) return each.call(args, site);
    if (is(each, 'native')) machine.escape(each);
    return callUnknown(machine, args, each);
  };
  return is(callee, 'choice') ? across(callee, (each) => machine.maybe(() => callOne(each))) : callOne(callee);
};
