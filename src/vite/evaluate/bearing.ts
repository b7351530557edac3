// Tells the values that can bear on tokens, lists and elements from plain data and the code that works on it.

import { outlineOf } from '../read/syntax.js';
import { unset, valueIn } from './environment.js';
import { type Closure, type Composite, contentsOf, is, isForeign, isPrimitive, type Value } from './values.js';

/** What a function has taken from outside itself. With `isLocal`, its module's variables are left out. */
export const capturedBy = ({ node, environment }: Closure, isLocal = false): Value[] =>
  [...outlineOf(node).names].flatMap((name) => {
    const holder = environment.holderOf(name);
    const variable = holder?.variables.get(name);
    return variable && (holder?.parent || !isLocal) ? [valueIn(variable)] : [];
  });

export const hasRender = (type: Value): boolean =>
  is(type, 'class') &&
  (type.node.body.body.some((member) => 'key' in member && 'name' in member.key && member.key.name === 'render') ||
    hasRender(type.base));

/** Whether a value is a component, or a function that may make or load one. */
export const isComponent = (value: Value): boolean =>
  is(value, 'closure')
    ? outlineOf(value.node).mayRender || /^[A-Z]/.test(value.name ?? '')
    : hasRender(value) || (is(value, 'native') && !!value.render);

const isWiring = (value: Composite): boolean => {
  if (isForeign(value)) return !!value.route || !!value.gap;
  if (value.kind === 'closure') return outlineOf(value.node).mayRender;
  if (value.kind === 'real') return value.role !== 'pattern';
  if (value.kind === 'native') return !value.isPlain;
  return !['unknown', 'choice', 'list', 'struct', 'later'].includes(value.kind);
};

/** Makes a test for whether a value leads to one that `isFound` accepts. It remembers its answers. */
const search = (
  isFound: (value: Composite) => boolean,
  next: (value: Composite) => Value[],
): ((first: Value) => boolean) => {
  const answers = new WeakMap<Composite, boolean>();
  return (first) => {
    if (isPrimitive(first)) return false;
    const holders = new Map<Composite, Composite | undefined>([[first, undefined]]);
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

  /** The same, but a function counts with all that it can reach. */
  readonly has = search(
    (value) => value === unset || isWiring(value),
    (value) => (is(value, 'closure') ? capturedBy(value) : contentsOf(value)),
  );
}
