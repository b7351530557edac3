// Tells relevant values from plain ones. A value is relevant if it is, or leads to, a token, a registration, a scope,
// an element or a component. Everything else is plain data, which the check need not follow closely.

import { keyNameOf, outlineOf } from '../read/syntax.js';
import { unset, type Variable, valueIn } from './environment.js';
import {
  type Class,
  type Closure,
  type Composite,
  contentsOf,
  is,
  isForeign,
  isPrimitive,
  isRegistration,
  type Value,
} from './values.js';

/**
 * The values of the outer variables that a function or a class uses. With `isLocal`, its module's variables are left
 * out.
 */
export const capturedBy = ({ node, environment }: Closure | Class, isLocal = false): Value[] => {
  const captured: Value[] = [];
  if (isLocal && !environment.parent) return captured;
  for (const name of outlineOf(node).names) {
    const holder = environment.holderOf(name);
    if (holder && (holder.parent || !isLocal)) captured.push(valueIn(holder.variables.get(name) as Variable));
  }
  return captured;
};

export const hasRender = (type: Value): boolean =>
  is(type, 'class') &&
  (type.node.body.body.some((member) => 'key' in member && keyNameOf(member.key) === 'render') || hasRender(type.base));

/** Whether a value is a component, or a function that may make or load one. */
export const isComponent = (value: Value): boolean =>
  is(value, 'closure')
    ? outlineOf(value.node).mayRender || /^[A-Z]/.test(value.name ?? '')
    : hasRender(value) || (is(value, 'native') && !!value.render);

const isWiring = (value: Composite): boolean => {
  switch (value.kind) {
    case 'unknown':
      return isForeign(value) && !!(value.route || value.placeholder || value.opens);
    case 'closure':
      return outlineOf(value.node).mayRender;
    case 'real':
      return value.role !== 'pattern';
    case 'native':
      return !value.isPlain;
    case 'choice':
    case 'list':
    case 'struct':
    case 'promise':
      return false;
    default:
      return true;
  }
};

/** Whether a value is a part of Bough, a token or an outlet, or may lead to one in a way that cannot be searched. */
const mayBeBough = (value: Composite): boolean => {
  if (value.kind === 'closure') return outlineOf(value.node).imports;
  return value === unset || (value.kind !== 'element' && isWiring(value));
};

/** The values that code can reach through this one: its contents, its props, or the variables that it captures. */
const reachOf = (value: Composite): Value[] => {
  if (value.kind === 'element') return [value.type, ...value.props.members.values()];
  return value.kind === 'closure' ? capturedBy(value).concat(contentsOf(value)) : contentsOf(value);
};

/** Whether a function uses an outer variable that some code assigns. */
const usesAssigned = ({ node, environment }: Closure): boolean => {
  for (const name of outlineOf(node).names) if (environment.find(name)?.isAssigned) return true;
  return false;
};

/** Whether code that has a value could change what the check knows. A package's export may be a token or a router's. */
const isAffectable = (value: Composite): boolean => {
  if (value.kind === 'struct' || value.kind === 'list' || mayBeBough(value)) return true;
  return value.kind === 'closure' ? !!value.statics || usesAssigned(value) : isForeign(value) && !!value.export;
};

/** Whether a value is a registration or a scope. */
const isProvision = (value: Composite): boolean => isRegistration(value) || is(value, 'scope');

/** The member in which a route has its list. */
export const listKey = 'provide';

/**
 * Whether a value contains no other values. The answers for these are not cached, because there are too many of them.
 */
const isLeaf = (value: Composite): boolean =>
  value.kind === 'unknown' ? !(isForeign(value) && value.given.length) : value.kind === 'native' && !value.statics;

/** Makes a test for whether a value leads to one that `isFound` accepts. It remembers its answers. */
const search = (
  isFound: (value: Composite) => boolean,
  next: (value: Composite) => Value[],
): ((first: Value) => boolean) => {
  const answers = new Map<Composite, boolean>();
  /** The answer for a value, if that needs no search. */
  const answerFor = (value: Value): boolean | undefined => {
    if (isPrimitive(value)) return false;
    return isFound(value) || (isLeaf(value) ? false : answers.get(value));
  };
  const searchFrom = (first: Composite): boolean => {
    // Each value counts as false from when it is reached, so that a cycle ends.
    const reached = [first];
    const holders = [-1];
    answers.set(first, false);
    for (let index = 0; index < reached.length; index++) {
      for (const inner of next(reached[index] as Composite)) {
        const answer = answerFor(inner);
        if (answer) {
          for (const each of reached) answers.delete(each);
          for (let at = index; at >= 0; at = holders[at] as number) answers.set(reached[at] as Composite, true);
          return true;
        }
        if (answer === false) continue;
        answers.set(inner as Composite, false);
        reached.push(inner as Composite);
        holders.push(index);
      }
    }
    return false;
  };
  return (first) => answerFor(first) ?? searchFrom(first as Composite);
};

/**
 * The tests of relevance. Their answers are cached, so a list that is filled later may still count as plain data. That
 * is safe: the list then escapes, and the check assumes that it may hold anything.
 */
export class Relevance {
  /** Whether a value is, or holds, a token, a registration, a scope, an element or a component. */
  readonly holds = search(isWiring, contentsOf);

  /** Whether a value is a scope or a registration, or a list or a choice of such. */
  readonly providesServices = search(isProvision, (value) =>
    is(value, 'list') || is(value, 'choice') ? contentsOf(value) : [],
  );

  /**
   * Whether a package that is given a value could open a scope with it. A route's `provide` does not count, because
   * only `scopedRouter` opens that.
   */
  readonly letsPackageOpenScope = search(isProvision, (value) => {
    if (is(value, 'struct')) return [...value.members].flatMap(([key, member]) => (key === listKey ? [] : [member]));
    return is(value, 'closure') || is(value, 'class') || (isForeign(value) && value.opens) ? [] : contentsOf(value);
  });

  /** Whether a value is a component that provides a scope, or code that can reach one. */
  readonly reachesProvider = search(
    (value) => is(value, 'native') && !!value.isProvider,
    (value) => (is(value, 'closure') || is(value, 'class') ? capturedBy(value) : []),
  );

  /** Whether calling or rendering a value could reach a request, a scope, a root or an outlet. */
  readonly reachesBough = search(mayBeBough, reachOf);

  /** Whether calling a function could reach Bough, or change data that the check knows. */
  readonly mayHaveEffect = search(isAffectable, reachOf);

  /** Like `holds`, but it also searches the variables that a function captures. */
  readonly has = search(
    (value) => value === unset || isWiring(value),
    (value) => (is(value, 'closure') ? capturedBy(value) : contentsOf(value)),
  );
}
