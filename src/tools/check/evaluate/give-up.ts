// The ways in which the check stops following something. Each assumes that the code which is not followed may do
// anything.
//
// - `callUnknown`: a call that it cannot see into.
// - `markEscaped`: a value that reaches such code.
// - `withoutData`: plain data, where there is too much of it to tell apart.
// - `skip`: code that it can see but does not follow.
// - `tryToFollow`: code that it stops following halfway, as when the budget runs out.

import { outlineOf } from '../read/syntax.js';
import type { Code } from './conditions.js';
import { markChangeable, valueIn } from './environment.js';
import type { EscapeKind, Machine } from './machine.js';
import { isComponent, listKey } from './relevance.js';
import { type Requester, type Thread, threadFor } from './thread.js';
import { type Closure, computed, is, isForeign, isPrimitive, unknown, type Value } from './values.js';

const passedToUnknownCode = unknown('it is given to code that the check cannot read');

/** The result of a call that is not followed. Its arguments escape. */
export const callUnknown = (machine: Machine, args: readonly Value[], callee: Value = computed): Value => {
  for (const each of args) markEscaped(machine, each);
  if (!is(callee, 'unknown')) return computed;
  return isForeign(callee) ? unknown(callee.reason) : callee;
};

/** Follows an escaped function with unknown arguments, because unknown code may call it. */
const followCallback = (machine: Machine, callback: Closure): void => {
  // Most event handlers only set state or call a service.
  if (!machine.relevance.mayHaveEffect(callback)) return;
  const requester: Requester = { component: callback, scope: machine.unknownScopes, requests: [] };
  const site = { source: callback.environment.source, node: callback.node };
  const args = callback.node.params.map(() => computed);
  const result = tryToFollow(machine, threadFor(requester, machine.callbackResults), callback, () =>
    machine.maybe(() => machine.evaluator.call(machine, callback, args, site, computed)),
  );
  if (requester.requests.length) machine.callbacks.push(requester);
  machine.site = site;
  markEscaped(machine, result);
};

/**
 * Notes that a value has escaped. From now on, the check assumes that other code may change, register, call or render
 * it.
 */
export const markEscaped = (machine: Machine, first: Value, how: EscapeKind = 'toUnknownCode'): void => {
  if (isPrimitive(first) || machine.thread.isDead) return;
  const { site } = machine;
  const waiting: Value[] = [first];
  while (waiting.length) {
    const value = waiting.pop();
    const before = machine.escaped.get(value);
    if (isPrimitive(value) || before === how || before === 'toUnknownCode') continue;
    machine.wiring.noteEscape(value);
    // An unknown value holds nothing new: the values that a package made it from escaped at that call.
    if (value.kind === 'unknown') continue;
    machine.escaped.set(value, how);
    // A package that does not use Bough never changes a route's `provide`, so that list does not escape.
    const list = how === 'toPackage' && is(value, 'struct') && value.members.get(listKey);
    const isSpared =
      list && (is(list, 'closure') ? isComponent(list) : machine.relevance.providesServices(list) || is(list, 'list'));
    for (const each of machine.contentsOf(value)) if (!isSpared || each !== list) waiting.push(each);
    markChangeable(value, passedToUnknownCode);
    if (is(value, 'element') || isComponent(value)) machine.escapedComponents.push([value, site]);
    else if (is(value, 'closure') && !before) {
      markChangeable(value.statics, passedToUnknownCode);
      followCallback(machine, value);
    }
  }
};

/**
 * Keeps the values that hold a token, a registration or an element, and replaces all the others with one unknown value.
 */
export const withoutData = (machine: Machine, values: readonly Value[]): Value[] => [
  ...new Set(
    values.map((each) => (each === undefined || machine.relevance.holds(each) ? each : callUnknown(machine, [each]))),
  ),
];

/** Skips a piece of code. The values of the variables that it names escape, because it may do anything with them. */
export const skip = (machine: Machine, { node, environment }: Code): void => {
  for (const name of outlineOf(node).names) {
    const variable = environment.find(name);
    if (!variable) continue;
    markEscaped(machine, valueIn(variable));
    if (environment.source.changes.get(name)?.some(({ isAssignment }) => isAssignment)) variable.isReassigned = true;
  }
};

/** Follows a piece of code with a `Thread` of its own. If that fails, the code is skipped and its result is unknown. */
export const tryToFollow = (machine: Machine, thread: Thread, code: Code | undefined, action: () => Value): Value => {
  const outer = machine.thread;
  machine.thread = thread;
  try {
    return machine.budget.share(action);
  } catch (error) {
    machine.cutOff = (error as Error).message;
    machine.thread = threadFor(undefined);
    if (code && !machine.budget.isSpent) skip(machine, code);
    return unknown(machine.cutOff);
  } finally {
    machine.thread = outer;
  }
};
