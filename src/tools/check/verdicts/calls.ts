// Finds the calls of Bough's functions in the source text, including those that the check never followed.

import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import { type Environment, valueIn } from '../evaluate/environment.js';
import { evaluate } from '../evaluate/expressions.js';
import { tryToFollow } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { threadFor } from '../evaluate/thread.js';
import { computed, is, type Value } from '../evaluate/values.js';
import type { Site, Source } from '../read/sources.js';
import { calleeName, contains, declaredUnder, someUse } from '../read/syntax.js';

export interface Call extends Site {
  node: t.CallExpression;
  name: string;
}

/** Whether a value is something that only a scope's `get` would be given, as far as can be told. */
const isDependency = ({ wiring }: Machine, value: Value): boolean =>
  is(value, 'real') ? value.role === 'token' || value.role === 'wrapper' : wiring.registered.has(wiring.tokenOf(value));

/** The value of a module's variable, or of a member of one, as in `ReactDOM.createRoot`. */
export const valueNamedBy = (machine: Machine, source: Source, node: t.Node): Value => {
  if (node.type === 'MemberExpression') {
    const object = valueNamedBy(machine, source, node.object);
    return is(object, 'namespace') || (is(object, 'struct') && !node.computed)
      ? getMember(machine, object, (node.property as t.IdentifierReference).name)
      : undefined;
  }
  const variable = node.type === 'Identifier' ? machine.modules.get(source)?.variables.get(node.name) : undefined;
  return variable && valueIn(variable);
};

/** The calls of the named functions, and those of any `get` method with a token or a registered class. */
export const callsOf = (machine: Machine, names: readonly string[]): Call[] =>
  [...machine.modules.keys()].flatMap((source) =>
    source.calls.flatMap((node) => {
      if (node.callee.type === 'MemberExpression' && calleeName(node) === 'get' && node.arguments.length === 1) {
        const [given] = node.arguments as [t.Node];
        const head = valueNamedBy(machine, source, given.type === 'CallExpression' ? given.callee : given);
        const call = { source, node, name: 'get' };
        const isCandidate = machine.relevance.holds(head) || isDependency(machine, head);
        return isCandidate && isDependency(machine, argumentOf(machine, call, 0)) ? call : [];
      }
      const callee = valueNamedBy(machine, source, node.callee);
      return is(callee, 'native') && names.includes(callee.name) ? { source, node, name: callee.name } : [];
    }),
  );

const locals = new WeakMap<t.Node, Set<string>>();

/** The value of a call's argument. It is unknown if the argument uses a local variable. */
export const argumentOf = (machine: Machine, { source, node }: Call, index: number): Value => {
  const argument = node.arguments[index];
  const statement = source.program.body.find((each) => contains(each, node));
  if (!argument || argument.type === 'SpreadElement' || !statement) return computed;
  const declared = remember(locals, statement, () => declaredUnder(statement));
  const isLocal = someUse(node, (use) => contains(argument, use) && declared.has(use.name));
  const environment = machine.modules.get(source) as Environment;
  return isLocal
    ? computed
    : tryToFollow(machine, threadFor(undefined), undefined, () => evaluate(machine, argument, environment));
};
