// What the check knows of a value in the app. A primitive stands for itself.

import type * as t from '@oxc-project/types';
import type { Package } from '../read/packages.js';
import type { Site, Source } from '../read/sources.js';
import type { FunctionNode } from '../read/syntax.js';
import type { Environment } from './environment.js';
import type { RouterModel } from './routers.js';

export type Primitive = string | number | boolean | null | undefined;

/** A value of which nothing is known. `reason` says why, for the list of unchecked requests. */
export interface Unknown {
  kind: 'unknown';
  reason: string;
}

/** Something unknown that comes from a package which does not use Bough. */
export interface Foreign extends Unknown {
  /**
   * The values that the app passed to the package to make this one. The package may render them wherever this is
   * rendered.
   */
  given: Value[];
  /** Set for a member or an item of such a value, which may or may not hold what was given. */
  isPart?: boolean;
  /** Set for an export of the package, or a member of one. It can be a token. */
  export?: { from: Package; name: string; members: Map<string, Value> };
  /** The component that it was made from, as by `observer(Page)`, or the function that loads one. */
  wraps?: { component: Value; exportName: string } | undefined;
  /** The options of a route that a router's function has made. */
  route?: Struct;
  /** Set for a router that opens scopes, and for what one of its outlets shows. */
  opens?: Opening;
  /**
   * Set if this stands for content that a package fills in. That is a router's outlet, or the argument with which a
   * package calls one of the app's functions. In the second case it has the scope in which the package got that
   * function.
   */
  placeholder?: 'outlet' | { givenIn: ScopeValue | undefined };
}

/** The parent scope for the routes at one level of a router's table. */
export interface Opening {
  scope: Value;
  router: RouterModel;
  /** Whether these are the top routes, around which the router also provides that scope. */
  isTop: boolean;
}

/** What picks among the options of a choice. Choices with the same `by` are picked together. */
export interface Picks {
  /** The name of a condition or a key, or else a choice itself. */
  by: unknown;
  /** The values of that condition or key for which `at` has an answer. */
  keys: readonly unknown[];
  at(key: unknown): Value;
}

/** One of several values, by a condition that is not known. */
export interface Choice {
  kind: 'choice';
  options: Value[];
  /** The components whose conditions pick among the options. */
  deciders: Value[];
  picks?: Picks | undefined;
}

/** A plain object. */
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
  node: FunctionNode;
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
  /** Set for a component that provides a scope. */
  isProvider?: boolean;
  /** Set if it makes no token, list or element of its own. */
  isPlain?: boolean;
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
export interface PromiseValue {
  kind: 'promise';
  value: Value;
}

/** A scope. With its parents, it makes a chain. */
export interface ScopeValue {
  kind: 'scope';
  parent: ScopeValue | undefined;
  provide: Value;
  tag: Value;
  site: Site | undefined;
}

/** `bough-di/preact` or `bough-di/react`. Each has its own context, so its hooks see only its own providers. */
export type UiBinding = 'preact' | 'react';

/** What a provider component renders: its children, inside a scope. */
export interface Provided {
  kind: 'provided';
  binding: UiBinding;
  scope: Value;
  children: Value;
}

export interface Namespace {
  kind: 'namespace';
  target: Source | Package;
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
  | PromiseValue
  | ScopeValue
  | Provided
  | Namespace;

export type Value = Primitive | Composite;

export const isPrimitive = (value: Value): value is Primitive => typeof value !== 'object' || value === null;

export const is = <K extends Composite['kind']>(value: Value, kind: K): value is Extract<Composite, { kind: K }> =>
  !isPrimitive(value) && value.kind === kind;

export const unknown = (reason: string): Unknown => ({ kind: 'unknown', reason });

export const computed: Unknown = unknown('it is computed at run time');

export const isForeign = (value: Value): value is Foreign => is(value, 'unknown') && 'given' in value;

export const foreign = (given: Value[]): Foreign => ({ kind: 'unknown', reason: 'it comes from a package', given });

/** The result of a package's function that was given only plain data. */
export const packageData: Foreign = foreign([]);

/** A member or an item of something unknown. */
export const partOf = (value: Unknown): Unknown => {
  if (!isForeign(value) || value.isPart) return value;
  if (!value.given.length) return packageData;
  const part = foreign(value.given);
  part.isPart = true;
  return part;
};

/** Stands for scopes that may register anything. */
export const unknownScope = (reason: string, parent?: ScopeValue): ScopeValue => ({
  kind: 'scope',
  parent,
  provide: unknown(reason),
  tag: undefined,
  site: undefined,
});

export const list = (items: Value[], isExact = true, branch?: object): List => ({
  kind: 'list',
  items,
  isExact,
  branch,
});

export const struct = (members?: Iterable<readonly [string, Value]>, rest?: Unknown): Struct => ({
  kind: 'struct',
  members: new Map(members),
  rest,
  volatile: undefined,
  branch: undefined,
});

export const closure = (node: FunctionNode, environment: Environment): Closure => ({
  kind: 'closure',
  node,
  environment,
  name: node.id?.name,
  statics: undefined,
});

export const native = (name: string, call: Native['call']): Native => ({ kind: 'native', name, call });

export const optionsOf = (value: Value): Value[] => (is(value, 'choice') ? value.options : [value]);

export const choice = (options: Value[], deciders: Value[], picks?: Picks): Choice => ({
  kind: 'choice',
  options,
  deciders,
  picks,
});

/** Up to this many options, a search of the list is faster than a set. */
const shortList = 16;

/**
 * The options of several values, without repeats. All unknown values count as one option, unless they come from a
 * package.
 */
const distinctOptions = (values: readonly Value[]): Value[] => {
  const options: Value[] = [];
  let hasAnything = false;
  for (const value of values) {
    for (const each of optionsOf(value)) {
      if (is(each, 'unknown') && !isForeign(each)) {
        if (!hasAnything) options.push(each);
        hasAnything = true;
      } else if (options.length > shortList || !options.includes(each)) options.push(each);
    }
  }
  return options.length > shortList ? [...new Set(options)] : options;
};

const addDeciders = (deciders: Value[], from: Value): void => {
  if (is(from, 'choice')) for (const each of from.deciders) if (!deciders.includes(each)) deciders.push(each);
};

/** One of the values. `decider` is the component whose condition picks it, if any. */
export const oneOf = (values: readonly Value[], decider?: Value): Value => {
  if (values.length < 2) return values[0];
  const options = distinctOptions(values);
  if (options.length < 2) return options[0];
  const deciders: Value[] = decider ? [decider] : [];
  for (const each of values) addDeciders(deciders, each);
  return choice(options, deciders);
};

/**
 * What picks a choice's options. Without a named condition that is the choice itself, so the values derived from it
 * stay paired.
 */
export const picksOf = (choice: Choice): Picks =>
  choice.picks ?? { by: choice, keys: choice.options, at: (option) => option as Value };

/** Applies a function to each option of a choice, or to any other value itself. */
export const mapOptions = (value: Value, action: (option: Value) => Value): Value => {
  if (!is(value, 'choice')) return action(value);
  const results = value.options.map(action);
  const result = oneOf(results);
  if (!is(result, 'choice')) return result;
  const { by, keys, at } = picksOf(value);
  const resultOf = (option: Value): Value => {
    const index = value.options.indexOf(option);
    return index < 0 ? computed : results[index];
  };
  const deciders = [...result.deciders];
  addDeciders(deciders, value);
  return choice(result.options, deciders, { by, keys, at: (key) => mapOptions(at(key), resultOf) });
};

/** The result of a test, if it is the same for every option of a value. Otherwise it is `undefined`. */
export const decide = (value: Value, test: (known: Value) => boolean): boolean | undefined => {
  if (!is(value, 'choice')) return is(value, 'unknown') ? undefined : test(value);
  const answer = decide(value.options[0], test);
  return value.options.every((each) => decide(each, test) === answer) ? answer : undefined;
};

export const truthOf = (value: Value): boolean | undefined => decide(value, Boolean);

export const awaited = (value: Value): Value => mapOptions(value, (each) => (is(each, 'promise') ? each.value : each));

export const promiseOf = (value: Value): PromiseValue => ({ kind: 'promise', value: awaited(value) });

/** The items that a loop over a value would meet. */
export const itemsOf = (value: Value): List => {
  if (is(value, 'list')) return value;
  if (!is(value, 'choice')) return list([is(value, 'unknown') ? partOf(value) : computed], false);
  // Lists that were made from each other share items. Each is kept once, or `list = [...list, item]` would double them.
  const items = new Set<Value>();
  for (const option of value.options) {
    if (isPrimitive(option)) continue;
    for (const item of itemsOf(option).items) for (const each of optionsOf(item)) items.add(each);
  }
  items.delete(undefined);
  const { by, keys, at } = picksOf(value);
  const isIn = (picked: Value, item: Value): boolean =>
    !isPrimitive(picked) && itemsOf(picked).items.some((each) => optionsOf(each).includes(item));
  const maybe = (item: Value): Value => {
    const optional = oneOf([item, undefined], value.deciders[0]) as Choice;
    // Under an outcome that has the item, another condition may still leave it out.
    return choice(optional.options, optional.deciders, {
      by,
      keys,
      at: (key) => (isIn(at(key), item) ? optional : undefined),
    });
  };
  return list([...items].map(maybe), false);
};

/** The values directly inside a value. */
export const contentsOf = (value: Value): Value[] => {
  if (isPrimitive(value)) return [];
  if (isForeign(value)) return value.given;
  switch (value.kind) {
    case 'choice':
      return value.options;
    case 'list':
      return value.items;
    case 'struct':
      return [...value.members.values(), value.rest];
    case 'promise':
      return [value.value];
    case 'closure':
    case 'class':
    case 'native':
      return value.statics ? [...value.statics.members.values()] : [];
    default:
      return [];
  }
};

export const isRegistration = (value: Value): value is Real => is(value, 'real') && value.role === 'registration';
