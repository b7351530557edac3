// Follows function calls, and skips those that cannot tell the check anything new.

import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import type { Site } from '../read/sources.js';
import { namesIn, varsIn } from '../read/syntax.js';
import { pickInBranch } from './conditions.js';
import { evaluate } from './expressions.js';
import { callForeign } from './foreign.js';
import { callUnknown, markEscaped, skip, tryToFollow } from './give-up.js';
import type { CallRecord, Machine } from './machine.js';
import { bindPattern, initialise } from './patterns.js';
import { type Return, runBlock } from './statements.js';
import { threadFor, threadIn } from './thread.js';
import {
  type Closure,
  choice,
  computed,
  is,
  isForeign,
  isPrimitive,
  list,
  mapOptions,
  optionsOf,
  promiseOf,
  unknown,
  type Value,
} from './values.js';

/** How many levels of a recursive function are followed. */
const recursionLimit = 3;

/** Marks a spread of unknown length in a list of arguments. Every argument from there on is unknown. */
export const spread = unknown('it comes from a spread');

const runBody = (machine: Machine, callee: Closure, args: Value[], self: Value): Value => {
  const { node } = callee;
  const environment = callee.environment.inner(node);
  const define = (name: string, value: Value): void => initialise(machine, environment.declare(name), value);
  const isCounted = !args.includes(spread);
  if (node.type === 'FunctionExpression' && node.id) define(node.id.name, callee);
  if (node.type !== 'ArrowFunctionExpression') {
    define('this', self);
    define('arguments', list(args, isCounted));
  }
  for (const name of varsIn(node.body)) define(name, undefined);
  const params = node.params.filter((param) => (param as t.IdentifierReference).name !== 'this');
  for (const param of params) for (const name of namesIn(param)) environment.declare(name);
  const written = isCounted ? machine.argumentCode.get(args) : undefined;
  written?.nodes.forEach((argument, index) => {
    const param = params[index];
    const variable = param?.type === 'Identifier' && environment.variables.get(param.name);
    if (variable) variable.origin = { node: argument, environment: written.environment };
  });
  const known = isCounted ? Number.POSITIVE_INFINITY : args.indexOf(spread);
  params.forEach((param, index) => {
    if (param.type !== 'RestElement') bindPattern(machine, param, index < known ? args[index] : spread, environment);
    else bindPattern(machine, param.argument, list(args.slice(Math.min(index, known)), isCounted), environment);
  });

  const base = machine.thread.branch;
  const returns: Return[] = [];
  if (node.body.type !== 'BlockStatement') returns.push([evaluate(machine, node.body, environment), base]);
  else if (!runBlock(machine, node.body.body, environment, returns)) returns.push([undefined, base]);
  let result = machine.either(returns.map(([value]) => value));
  if (is(result, 'choice') && machine.relevance.holds(result)) {
    // Each `return` gives the result only if no earlier one has run.
    const [last] = returns.pop() as Return;
    const picked = returns.reduceRight(
      (rest, [value, branch]) => pickInBranch(machine, branch, base, value, rest, true),
      last,
    );
    if (is(picked, 'choice')) result = choice(result.options, result.deciders, picked.picks);
  }
  return node.async ? promiseOf(result) : result;
};

/** A cache key that is equal for two calls if they would do the same. */
const keyOfCall = (machine: Machine, callee: Closure, given: Value[]): string => {
  const { signatures, thread } = machine;
  const state = `${+thread.isDead}${+thread.isInTry}${+(thread.branch === thread.trunk)}`;
  return `${signatures.idOf(callee)} ${state} ${given.map((each) => signatures.of(each))}`;
};

const follow = (machine: Machine, callee: Closure, args: Value[], site: Site, self: Value): Value => {
  const { active, relevance, thread: outer } = machine;
  const given = [self, ...args];
  // A function that works only on plain data may compute a key or a condition, so it is followed. The plain functions
  // that it calls are not followed.
  const isPlain = !relevance.has(callee) && !given.some((each) => relevance.has(each));
  if (isPlain && outer.isPlain) return callUnknown(machine, args);
  if (callee.node.generator) skip(machine, callee);
  // A call past the recursion limit needs no `skip`, because the outer calls of the function have followed the same
  // code.
  if (callee.node.generator || active.filter((each) => each.node === callee.node).length >= recursionLimit)
    return callUnknown(machine, args, unknown('it comes from a recursive function or a generator'));

  const key = isPlain ? '' : keyOfCall(machine, callee, given);
  if (key && outer.results.has(key)) {
    // The earlier call may have changed its arguments, so allow for the same changes to this call's.
    for (const each of args) if (is(each, 'list') || is(each, 'struct')) markEscaped(machine, each);
    return outer.results.get(key);
  }
  outer.results.set(key, computed);
  machine.thread = threadIn(outer.branch, outer);
  machine.thread.isPlain = isPlain;
  machine.thread.calls = [...outer.calls, site];
  active.push(callee);
  try {
    const result = runBody(machine, callee, args, self);
    // Do not cache a result that its caller may change, or that has an identity. Each call must make its own.
    if (is(result, 'list') || is(result, 'struct') || relevance.has(result)) outer.results.delete(key);
    else outer.results.set(key, result);
    return result;
  } finally {
    active.pop();
    machine.thread = outer;
  }
};

/**
 * After this many calls of a function that have no effect on the check, it is followed one last time, with unknown
 * arguments.
 */
const idleLimit = 4;

/** A result that later calls can share. Its lists and objects become unknown, because each caller could change them. */
const shareable = (machine: Machine, result: Value): Value =>
  mapOptions(result, (each) => (isPrimitive(each) || is(each, 'unknown') ? each : callUnknown(machine, [each])));

/**
 * Follows a call, unless earlier calls have shown that the function has no effect on the check when it is given plain
 * data.
 */
const callClosure = (machine: Machine, callee: Closure, args: Value[], site: Site, self: Value): Value => {
  const { relevance, thread, effectCount } = machine;
  const record = remember(
    machine.records[thread.isDead ? 'dead' : 'live'],
    callee,
    (): CallRecord => ({ idleCalls: 0 }),
  );
  // A plain function of constants is cheap, and may work out a key.
  const isConstant = !relevance.has(callee) && args.every(isPrimitive);
  if (record.matters || isConstant || thread.isPlain || args.some(relevance.holds))
    return follow(machine, callee, args, site, self);
  if (record.result) {
    for (const each of args) markEscaped(machine, each);
    return record.result[0];
  }

  // A returned function matters too, because it may be given a token or a list later.
  const matters = (result: Value): boolean =>
    machine.effectCount !== effectCount ||
    relevance.holds(result) ||
    optionsOf(result).some((each) => is(each, 'closure'));
  const result = follow(machine, callee, args, site, self);
  record.matters = matters(result);
  if (record.matters || machine.active.includes(callee) || ++record.idleCalls <= idleLimit) return result;
  const general = tryToFollow(machine, { ...threadFor(undefined), isDead: thread.isDead }, callee, () =>
    machine.maybe(() => follow(machine, callee, [spread], site, self)),
  );
  record.matters = matters(general);
  if (!record.matters) record.result = [shareable(machine, general)];
  return result;
};

export const call = (machine: Machine, callee: Value, args: Value[], site: Site, self?: Value): Value => {
  const callOne = (each: Value): Value => {
    machine.budget.spend(2);
    machine.site = site;
    if (isPrimitive(each)) return undefined;
    if (is(each, 'closure')) return callClosure(machine, each, args, site, self);
    if (isForeign(each)) return callForeign(machine, each, args);
    if (is(each, 'native') && each.call && !args.includes(spread)) return each.call(args, site);
    if (is(each, 'native')) markEscaped(machine, each);
    return callUnknown(machine, args, each);
  };
  return is(callee, 'choice') ? mapOptions(callee, (each) => machine.maybe(() => callOne(each))) : callOne(callee);
};
