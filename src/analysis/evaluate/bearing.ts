// Tells the values that can bear on tokens, lists and elements from plain data and the code that works on it.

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

/** What a function has taken from outside itself. With `isLocal`, its module's variables are left out. */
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
      return isForeign(value) && !!(value.route || value.gap || value.opens);
    case 'closure':
      return outlineOf(value.node).mayRender;
    case 'real':
      return value.role !== 'pattern';
    case 'native':
      return !value.isPlain;
    case 'choice':
    case 'list':
    case 'struct':
    case 'later':
      return false;
    default:
      return true;
  }
};

const isProvision = (value: Composite): boolean => isRegistration(value) || is(value, 'scope');

/** The member in which a route has its list. */
export const listKey = 'provide';

/** Makes a test for whether a value leads to one that `isFound` accepts. It remembers its answers. */
const search = (
  isFound: (value: Composite) => boolean,
  next: (value: Composite) => Value[],
): ((first: Value) => boolean) => {
  const answers = new Map<Composite, boolean>();
  return (first) => {
    if (isPrimitive(first)) return false;
    const answer = answers.get(first);
    if (answer !== undefined) return answer;
    if (isFound(first)) return true;
    const holders = new Map<Composite, Composite | undefined>().set(first, undefined);
    for (const value of holders.keys()) {
      const known = answers.get(value);
      if (known ?? isFound(value)) {
        for (let each: Composite | undefined = value; each; each = holders.get(each)) answers.set(each, true);
        return true;
      }
      if (known === false) continue;
      for (const inner of next(value)) if (!isPrimitive(inner) && !holders.has(inner)) holders.set(inner, value);
    }
    for (const value of holders.keys()) answers.set(value, false);
    return false;
  };
};

/** An answer may go stale as a list fills. That is safe: what is taken for plain escapes in place of being followed. */
export class Bearing {
  /** Whether a value is, or holds, a token, a registration, a scope, an element or a component. */
  readonly holds = search(isWiring, contentsOf);

  /** Whether a value is a scope or a registration, or a list or a choice of such. */
  readonly providesServices = search(isProvision, (value) =>
    is(value, 'list') || is(value, 'choice') ? contentsOf(value) : [],
  );

  /** Whether a package that is given a value could open a scope with it. A route's list is for a router that opens scopes. */
  readonly handsOverServices = search(isProvision, (value) => {
    if (is(value, 'struct')) return [...value.members].flatMap(([key, member]) => (key === listKey ? [] : [member]));
    return is(value, 'closure') || is(value, 'class') || (isForeign(value) && value.opens) ? [] : contentsOf(value);
  });

  /** Whether a value is a component that offers a scope, or code that can reach one. */
  readonly reachesProvider = search(
    (value) => is(value, 'native') && !!value.isProvider,
    (value) => (is(value, 'closure') || is(value, 'class') ? capturedBy(value) : []),
  );

  /** As `holds`, but a function counts with all that it can reach. */
  readonly has = search(
    (value) => value === unset || isWiring(value),
    (value) => (is(value, 'closure') ? capturedBy(value) : contentsOf(value)),
  );
}
