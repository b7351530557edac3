// What the check knows of a value in the app. A primitive stands for itself.

import type * as t from '@babel/types';
import type { Site, Source } from '../read/sources.js';
import type { Environment } from './environment.js';

export type Primitive = string | number | boolean | null | undefined;

/** Anything at all. */
export interface Unknown {
  kind: 'unknown';
  reason: string;
}

/** One of several values, by a condition that is not known. */
export interface Choice {
  kind: 'choice';
  options: Value[];
  /** The components whose conditions these are. */
  deciders: Value[];
}

export interface Struct {
  kind: 'struct';
  members: Map<string, Value>;
  /** Set if it may have other members. */
  rest?: Unknown | undefined;
  /** Set if code that is not followed may change any member. */
  volatile?: Unknown;
  /** The branch in which it was made. A change in another may or may not happen. */
  branch?: object;
}

export interface List {
  kind: 'list';
  items: Value[];
  /** Whether the positions of the items are known. */
  isExact: boolean;
  branch?: object;
}

export interface Closure {
  kind: 'closure';
  node: t.Function;
  environment: Environment;
  name: string | undefined;
  statics?: Struct;
}

export interface Class {
  kind: 'class';
  node: t.Class;
  environment: Environment;
  name: string | undefined;
  base: Value;
  statics: Struct;
}

/** A function of a known library. With `render`, it is a component. */
export interface Native {
  kind: 'native';
  name: string;
  call?: (args: Value[], site: Site) => Value;
  render?: (props: Struct, site: Site) => Value;
  statics?: Struct;
}

/** An object of the real engine, such as a token or a registration, or a regular expression. */
export interface Real {
  kind: 'real';
  role: 'token' | 'wrapper' | 'registration' | 'pattern';
  object: unknown;
  /** The call that made it, unless it has an identity of its own. */
  origin?: [site: Site, args: Value[]];
}

export interface Element {
  kind: 'element';
  type: Value;
  props: Struct;
  site: Site;
}

/** A promise. */
export interface Later {
  kind: 'later';
  value: Value;
}

/** A scope, and through its parents a chain. */
export interface ScopeValue {
  kind: 'scope';
  parent: ScopeValue | undefined;
  provide: Value;
  tag: Value;
  site: Site | undefined;
}

/** What a component gives when it offers a scope to its children. */
export interface Provided {
  kind: 'provided';
  scope: Value;
  children: Value;
}

export interface Namespace {
  kind: 'namespace';
  source: Source | string;
}

export type Composite =
  | Unknown
  | Choice
  | Struct
  | List
  | Closure
  | Class
  | Native
  | Real
  | Element
  | Later
  | ScopeValue
  | Provided
  | Namespace;

export type Value = Primitive | Composite;

export const isPrimitive = (value: Value): value is Primitive => typeof value !== 'object' || value === null;

export const is = <K extends Composite['kind']>(value: Value, kind: K): value is Extract<Composite, { kind: K }> =>
  !isPrimitive(value) && value.kind === kind;

export const unknown = (reason: string): Unknown => ({ kind: 'unknown', reason });

export const computed: Unknown = unknown('it is computed at run time');

export const list = (items: Value[], isExact = true): List => ({ kind: 'list', items, isExact });

export const struct = (members: Iterable<readonly [string, Value]> = [], rest?: Unknown): Struct => ({
  kind: 'struct',
  members: new Map(members),
  rest,
});

export const native = (name: string, call: Native['call']): Native => ({ kind: 'native', name, call });

export const optionsOf = (value: Value): Value[] => (is(value, 'choice') ? value.options : [value]);

/** One of the values. `decider` is the component whose condition picks it, if any. */
export const oneOf = (values: readonly Value[], decider?: Value): Value => {
  if (values.length < 2) return values[0];
  const all = values.flatMap(optionsOf);
  const anything = all.find((each) => is(each, 'unknown'));
  const options = [...new Set(all.map((each) => (is(each, 'unknown') ? anything : each)))];
  const deciders = new Set([decider ?? [], ...values.map((each) => (is(each, 'choice') ? each.deciders : []))].flat());
  return options.length > 1 ? { kind: 'choice', options, deciders: [...deciders] } : options[0];
};

/** Applies a function to each thing that a value may be. */
export const across = (value: Value, action: (option: Value) => Value): Value => {
  if (!is(value, 'choice')) return action(value);
  const result = oneOf(value.options.map(action));
  return is(result, 'choice') ? { ...result, deciders: [...new Set([...result.deciders, ...value.deciders])] } : result;
};

/** The answer of a test, if it is the same for all that a value may be. */
export const decide = (value: Value, test: (known: Value) => boolean): boolean | undefined => {
  const answers = optionsOf(value).map((each) => (is(each, 'unknown') ? undefined : test(each)));
  return answers.every((each) => each === answers[0]) ? answers[0] : undefined;
};

export const truthOf = (value: Value): boolean | undefined => decide(value, Boolean);

export const awaited = (value: Value): Value => across(value, (each) => (is(each, 'later') ? each.value : each));

export const later = (value: Value): Later => ({ kind: 'later', value: awaited(value) });

/** The items that a loop over a value would meet. */
export const itemsOf = (value: Value): List => {
  if (is(value, 'list')) return value;
  if (!is(value, 'choice')) return list([is(value, 'unknown') ? value : computed], false);
  const lists = value.options.filter((each) => !isPrimitive(each));
  const maybe = (item: Value): Value => oneOf([item, undefined], value.deciders[0]);
  return list(
    lists.flatMap((each) => itemsOf(each).items.map(maybe)),
    false,
  );
};

export const holdsRegistration = (value: Value, depth = 0): boolean => {
  if (isPrimitive(value) || depth > 20) return false;
  const inner =
    value.kind === 'list'
      ? value.items
      : value.kind === 'choice'
        ? value.options
        : value.kind === 'later'
          ? [value.value]
          : [];
  return (
    (value.kind === 'real' && value.role === 'registration') || inner.some((each) => holdsRegistration(each, depth + 1))
  );
};
