// Follows statements: declarations, branches, loops and `try`.

import type * as t from '@oxc-project/types';
import { contains, declarationIn, type FunctionNode, nameOf, namesIn, outlineOf } from '../read/syntax.js';
import { classOf } from './classes.js';
import { conditionOf, equalityOf, opposite } from './conditions.js';
import type { Environment, Variable } from './environment.js';
import { compare, evaluate } from './expressions.js';
import { markEscaped, skip } from './give-up.js';
import type { Machine } from './machine.js';
import { membersOf } from './members.js';
import { itemsToFollow } from './methods.js';
import { bindPattern, initialise } from './patterns.js';
import { type Branch, threadIn } from './thread.js';
import { awaited, closure, computed, itemsOf, list, oneOf, struct, truthOf, type Value } from './values.js';

/** How a statement is certain to end: by leaving its function, by `break` or `continue`, or not at all. */
type Ending = 'return' | 'jump' | undefined;

/** One branch of a statement, and whether it is certain (`true`), possible (`undefined`) or ruled out (`false`). */
type Alternative = [isTaken: boolean | undefined, follow: () => Ending, condition?: Branch['condition']];

/** What a function may return, and the branch in which it does. */
export type Return = [value: Value, branch: Branch];

/** Declares the names of a block before it runs. Functions can be called at once. */
export const hoist = (machine: Machine, body: readonly t.Node[], environment: Environment): void => {
  for (const statement of body) {
    const node = declarationIn(statement);
    switch (node?.type) {
      case 'VariableDeclaration':
        if (node.kind === 'var' || node.declare) break;
        for (const { id } of node.declarations) for (const name of namesIn(id)) environment.declare(name);
        break;
      case 'FunctionDeclaration':
        if (!node.id) break;
        initialise(machine, environment.declare(node.id.name), closure(node as FunctionNode, environment));
        break;
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
      case 'TSImportEqualsDeclaration':
        if ('declare' in node && node.declare) break;
        for (const name of namesIn(node.id)) if (!environment.variables.has(name)) environment.declare(name);
    }
  }
};

/** Goes on after a statement that may have left the function or the loop. The code that follows may then not run. */
const enterRest = (machine: Machine): void => {
  machine.thread = threadIn({ outer: machine.thread.branch, isRest: true }, machine.thread);
};

/** Follows each alternative. One that is ruled out is followed only so that a report can point to it. */
const fork = (machine: Machine, alternatives: readonly Alternative[]): Ending => {
  let mayLeave = false;
  const endings: Ending[] = [];
  for (const [isTaken, follow, condition] of alternatives) {
    if (isTaken) endings.push(follow());
    else if (isTaken === false) machine.maybe(follow, true, condition);
    else {
      const tryAlternative = (): void => {
        const { branch } = machine.thread;
        const ending = follow();
        mayLeave ||= !!ending || machine.thread.branch !== branch;
        endings.push(ending);
      };
      machine.maybe(tryAlternative, false, condition);
    }
  }
  if (mayLeave) enterRest(machine);
  return endings.includes(undefined) ? undefined : endings.includes('jump') ? 'jump' : endings[0];
};

const runAll = (machine: Machine, body: readonly t.Node[], environment: Environment, returns: Return[]): Ending => {
  for (const [index, node] of body.entries()) {
    const ending = run(machine, node, environment, returns);
    if (!ending) continue;
    const skipped = body.slice(index + 1);
    if (skipped.length) machine.maybe(() => runAll(machine, skipped, environment, returns), true);
    return ending;
  }
};

export const runBlock = (
  machine: Machine,
  body: readonly t.Node[],
  environment: Environment,
  returns: Return[],
): Ending => {
  hoist(machine, body, environment);
  return runAll(machine, body, environment, returns);
};

/** Makes the variables that a loop assigns unknown, because a loop of unknown length is followed only once. */
const forgetAssigned = (loop: t.Node, environment: Environment): void => {
  for (const name of outlineOf(loop).names) {
    const variable = environment.find(name);
    const isAssigned = environment.source.changes
      .get(name)
      ?.some((each) => each.isAssignment && contains(loop, each.node));
    if (variable && isAssigned) variable.value = oneOf([variable.value, computed]);
  }
};

const runForEach = (
  machine: Machine,
  node: t.ForOfStatement | t.ForInStatement,
  outer: Environment,
  returns: Return[],
): void => {
  const subject = evaluate(machine, node.right, outer);
  const keysOf = ({ members, rest } = membersOf(machine, subject)) =>
    list([...members.keys(), ...(rest ? [rest] : [])], !rest);
  const { items, isExact } = node.type === 'ForOfStatement' ? itemsOf(subject) : keysOf();
  if (!isExact) forgetAssigned(node, outer);
  for (const item of itemsToFollow(machine, list(items, isExact))) {
    const environment = outer.inner();
    const turn = (): Ending => {
      hoist(machine, [node.left], environment);
      const declared = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : undefined;
      bindPattern(
        machine,
        declared ?? node.left,
        (node as t.ForOfStatement).await ? awaited(item) : item,
        environment,
        !declared,
      );
      return run(machine, node.body, environment, returns);
    };
    // After an iteration that ends early, the next one may not run.
    if (fork(machine, [[isExact || undefined, turn]])) enterRest(machine);
  }
};

const runSwitch = (machine: Machine, node: t.SwitchStatement, outer: Environment, returns: Return[]): Ending => {
  const subject = evaluate(machine, node.discriminant, outer);
  const environment = outer.inner();
  hoist(
    machine,
    node.cases.flatMap(({ consequent }) => consequent),
    environment,
  );
  const matches = node.cases.map(({ test }) => (test ? compare(subject, evaluate(machine, test, outer)) : false));
  const isDefault = matches.includes(true) ? false : matches.includes(undefined) ? undefined : true;
  const alternatives = node.cases.map(({ test }, index): Alternative => {
    const follow = (): Ending => {
      for (const { consequent } of node.cases.slice(index)) {
        const ending = runAll(machine, consequent, environment, returns);
        if (ending) return ending;
      }
    };
    // The condition ignores fall-through, because the previous case's branch already follows this case's code.
    const condition = () =>
      test ? equalityOf(machine, { node: node.discriminant, environment: outer }, test) : undefined;
    return [test ? matches[index] : isDefault, follow, condition];
  });
  if (node.cases.every(({ test }) => test)) alternatives.push([isDefault, () => undefined]);
  return fork(machine, alternatives) === 'return' ? 'return' : undefined;
};

const runTry = (
  machine: Machine,
  { block, handler, finalizer }: t.TryStatement,
  outer: Environment,
  returns: Return[],
): Ending => {
  const { isInTry } = machine.thread;
  machine.thread = { ...machine.thread, isInTry: isInTry || !!handler };
  const ending = run(machine, block, outer, returns);
  machine.thread = { ...machine.thread, isInTry };
  const recover = (): Ending => {
    const environment = outer.inner();
    for (const name of namesIn(handler?.param ?? null)) initialise(machine, environment.declare(name), computed);
    return run(machine, handler?.body, environment, returns);
  };
  const afterError = handler ? fork(machine, [[undefined, recover]]) : ending;
  return run(machine, finalizer, outer, returns) ?? (afterError && ending);
};

/** Follows a statement, and adds to `returns` what it may return. */
export const run = (
  machine: Machine,
  node: t.Node | null | undefined,
  environment: Environment,
  returns: Return[],
): Ending => {
  if (!node || ('declare' in node && node.declare)) return undefined;
  machine.budget.spend(1);
  const follow = (inner: t.Node | null | undefined, scope = environment): Value =>
    inner ? evaluate(machine, inner, scope) : undefined;
  const define = (id: t.BindingIdentifier | null | undefined, value: Value): void =>
    initialise(machine, environment.find(id?.name ?? 'default') as Variable, value);
  switch (node.type) {
    case 'ExpressionStatement':
      follow(node.expression);
      break;
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        const variable = environment.find(namesIn(id)[0] ?? '');
        // A second declaration of a `var` counts as an assignment, because it may be in a branch that does not run.
        const isAgain = node.kind === 'var' && !!variable?.isSet && variable.value !== undefined;
        if (!init && isAgain) continue;
        if (variable && id.type === 'Identifier')
          variable.origin = init && !isAgain ? { node: init, environment } : undefined;
        if (variable && isAgain) variable.isAssigned = true;
        bindPattern(machine, id, init ? evaluate(machine, init, environment, id) : undefined, environment, isAgain);
      }
      break;
    case 'ClassDeclaration':
      define(node.id, classOf(machine, node, environment));
      break;
    case 'TSEnumDeclaration': {
      let next: Value = 0;
      // Babel 7 has the members on the declaration itself.
      const members = (node.body ?? node).members.map(({ id, initializer }): [string, Value] => {
        const value = initializer ? follow(initializer) : next;
        next = typeof value === 'number' ? value + 1 : computed;
        return [nameOf(id), value];
      });
      define(node.id, struct(members, computed));
      break;
    }
    case 'ReturnStatement': {
      const value = follow(node.argument);
      if (!machine.thread.isDead) returns.push([value, machine.thread.branch]);
      return 'return';
    }
    case 'ThrowStatement':
      markEscaped(machine, follow(node.argument));
      return 'return';
    case 'BreakStatement':
    case 'ContinueStatement':
      return 'jump';
    case 'BlockStatement':
      return runBlock(machine, node.body, environment.inner(), returns);
    case 'LabeledStatement':
      return run(machine, node.body, environment, returns) === 'return' ? 'return' : undefined;
    case 'IfStatement': {
      const truth = truthOf(follow(node.test));
      const condition = () => conditionOf(machine, { node: node.test, environment });
      return fork(machine, [
        [truth, () => run(machine, node.consequent, environment, returns), condition],
        [
          truth === undefined ? truth : !truth,
          () => run(machine, node.alternate, environment, returns),
          () => opposite(condition()),
        ],
      ]);
    }
    case 'SwitchStatement':
      return runSwitch(machine, node, environment, returns);
    case 'TryStatement':
      return runTry(machine, node, environment, returns);
    case 'ForOfStatement':
    case 'ForInStatement':
      runForEach(machine, node, environment, returns);
      break;
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement': {
      const scope = environment.inner();
      const { init, update } = node as t.ForStatement;
      if (init?.type === 'VariableDeclaration') runBlock(machine, [init], scope, returns);
      else follow(init, scope);
      forgetAssigned(node, scope);
      follow(node.test, scope);
      fork(machine, [[undefined, () => run(machine, node.body, scope, returns)]]);
      machine.maybe(() => follow(update, scope));
      break;
    }
    case 'TSModuleDeclaration':
      skip(machine, { node, environment });
  }
  return undefined;
};
