// The state of one reading of the app. It follows the code with stand-ins for values, and runs none of it.

import type * as t from '@babel/types';
import type { Site, Source } from '../read/sources.js';
import { Bearing } from './bearing.js';
import type { Budget } from './budget.js';
import type { Environment } from './environment.js';
import { withoutData } from './give-up.js';
import { Signatures } from './signatures.js';
import { type Closure, is, oneOf, type ScopeValue, unknownScope, type Value } from './values.js';
import { Wiring } from './wiring.js';

/** A call of one of the hooks. */
export interface Request {
  site: Site;
  /** The calls that led to it from its component, as of custom hooks. */
  via: Site[];
  /** None for `useScope`, which needs only a scope. */
  dependency: [Value] | undefined;
  /** Whether it waits for async services. */
  isAsync: boolean;
  isConditional: boolean;
  isInTry: boolean;
}

/** One component as it renders in one chain of scopes. */
export interface Frame {
  component: Value;
  scope: ScopeValue | undefined;
  requests: Request[];
}

/**
 * How a value got out of sight: `lost` to code that may do anything with it, `lent` to a package that
 * does not use Bough, or `exported` by an entry.
 */
export type Exit = 'lost' | 'lent' | 'exported';

/** The part of the state that belongs to the code being followed. */
export interface Thread {
  frame: Frame | undefined;
  /** The module that is being loaded, if this code runs as part of that. */
  module?: Source;
  /** Stands for the branch being followed. It is `trunk` while nothing is in doubt. */
  branch: object;
  trunk: object;
  /** Set in a branch that a known condition rules out. Only its registrations count. */
  isDead: boolean;
  isInTry: boolean;
  /** Set inside a function that has no bearing on tokens, lists or elements. */
  isPlain: boolean;
  calls: Site[];
  /** The results of calls that would only repeat themselves if they were followed again. */
  results: Map<string, Value>;
}

export const threadFor = (frame: Frame | undefined, results = new Map<string, Value>()): Thread => {
  const trunk = {};
  return { frame, branch: trunk, trunk, isDead: false, isInTry: false, isPlain: false, calls: [], results };
};

/** What has come of calling one function with plain data. */
export interface CallRecord {
  /** How many calls have come to nothing. */
  idleCalls: number;
  /** Set once one has not. */
  matters?: boolean;
  /** What any further call gives, once it is known that none can matter. */
  result?: [Value];
}

/** Makes the exports of a known library, or the globals. */
export type Library = (machine: Machine) => Iterable<readonly [name: string, value: Value]>;

/** How many things a value may be, or a list of unknown order may hold, before only those that bear are kept. */
export const varietyLimit = 12;

export class Machine {
  readonly budget: Budget;
  readonly modules = new Map<Source, Environment>();
  readonly wiring = new Wiring();
  readonly bearing = new Bearing();
  readonly signatures = new Signatures(this.bearing);
  /** What is rendered at the top of a page. */
  readonly roots: { content: Value; site: Site }[] = [];
  /** The scopes that the app opens by hand. */
  readonly containers: ScopeValue[] = [];
  /** The modules that open one as they load. */
  readonly starters = new Set<Source>();
  /** What code that is not followed may have got hold of. */
  readonly escaped = new Map<Value, Exit>();
  /** The components and elements among that, which may render anywhere. */
  readonly strays: Value[] = [];
  /** The callbacks among it that call a hook. */
  readonly callbacks: Frame[] = [];
  /** All callbacks share their results, so that those which call each other are followed once. */
  readonly callbackResults = new Map<string, Value>();
  /** The uses of variables that have been followed. */
  readonly followed = new Set<t.Node>();
  /** The functions being followed, outermost first. */
  readonly active: Closure[] = [];
  /** Stands for whatever scopes there are round a component that renders at an unknown place. */
  readonly elsewhere = unknownScope('its component is rendered by code that the check cannot read');
  readonly records = { live: new WeakMap<Closure, CallRecord>(), dead: new WeakMap<Closure, CallRecord>() };
  /** Counts the requests, registrations, scopes and roots that have been met. */
  deeds = 0;
  thread: Thread = threadFor(undefined);
  /** Why some code was not followed to its end, if any was not. */
  cutOff: string | undefined;
  readonly #libraries: Record<string, Library>;
  readonly #exports = new Map<string, Map<string, Value>>();

  constructor(libraries: Record<string, Library>, budget: Budget) {
    this.#libraries = libraries;
    this.budget = budget;
  }

  /** What is known so far of the exports of a library or another package. */
  exportsOf(id: string): Map<string, Value> {
    let known = this.#exports.get(id);
    if (!known) {
      known = new Map(Object.hasOwn(this.#libraries, id) ? this.#libraries[id]?.(this) : []);
      this.#exports.set(id, known);
    }
    return known;
  }

  /** One of several values, by a condition of the component being followed. Among many, plain data is not told apart. */
  either(values: readonly Value[]): Value {
    const decider = this.thread.frame?.component;
    const value = oneOf(values, decider);
    return is(value, 'choice') && value.options.length > varietyLimit
      ? { ...value, options: withoutData(this, value.options) }
      : value;
  }

  /** Follows code that may or may not run. */
  maybe<R>(action: () => R, isDead = false): R {
    const outer = this.thread;
    this.thread = { ...outer, branch: {}, isDead: outer.isDead || isDead };
    try {
      return action();
    } finally {
      this.thread = outer;
    }
  }
}
