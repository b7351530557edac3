// The state of one run of the check. The check follows the app's code with the values of `values.ts`, and runs none of
// it.

import type * as t from '@oxc-project/types';
import { remember } from '../../../core/table.js';
import { isSource, type Site, type Source } from '../read/sources.js';
import type { Budget } from './budget.js';
import type { Environment } from './environment.js';
import { withoutData } from './give-up.js';
import { Relevance } from './relevance.js';
import type { RouterModel } from './routers.js';
import { Signatures } from './signatures.js';
import { type Branch, type Requester, type Thread, threadFor, threadIn } from './thread.js';
import { type Closure, choice, contentsOf, is, oneOf, type ScopeValue, unknownScope, type Value } from './values.js';
import { Wiring } from './wiring.js';

/**
 * A value escapes when the app passes it to code that the check does not follow. This says where it went: to code that
 * may do anything with it, to a package that does not use Bough, or out of the build as an entry's export.
 */
export type EscapeKind = 'toUnknownCode' | 'toPackage' | 'exported';

/**
 * The evaluator's operations. Modules that the evaluator imports call them through this, to avoid a cycle of imports.
 */
export interface Evaluator {
  evaluate(machine: Machine, node: t.Node, environment: Environment): Value;
  call(machine: Machine, callee: Value, args: Value[], site: Site, self?: Value): Value;
  exportsOf(machine: Machine, source: Source): Value;
}

/** What the calls of one function with plain data have shown so far. */
export interface CallRecord {
  /** How many calls have had no effect on the check. */
  idleCalls: number;
  /** Set once a call has had an effect. */
  matters?: boolean;
  /** What any further call gives, once it is known that none can matter. */
  result?: [Value];
}

/** Makes the exports of a known library, or the globals. */
export type Library = (machine: Machine) => Iterable<readonly [name: string, value: Value]>;

/**
 * How many options a choice, or how many items a list of unknown order, may have before only the relevant ones are
 * kept.
 */
export const varietyLimit = 12;

export class Machine {
  readonly evaluator: Evaluator;
  readonly routers: readonly RouterModel[];
  readonly budget: Budget;
  readonly modules = new Map<Source, Environment>();
  readonly wiring = new Wiring();
  readonly relevance = new Relevance();
  readonly signatures = new Signatures(this.relevance);
  /** What is rendered at the top of a page. */
  readonly roots: { content: Value; site: Site }[] = [];
  /** The scopes that the app opens by hand. */
  readonly containers: ScopeValue[] = [];
  /** The modules that open a scope as they load. */
  readonly modulesOpeningScopes = new Set<Source>();
  /** The values that have escaped, and how. */
  readonly escaped = new Map<Value, EscapeKind>();
  /** The components and elements that have escaped, each with the call that caused it. They may render anywhere. */
  readonly escapedComponents: [value: Value, escapedAt: Site | undefined][] = [];
  /** The code outside any component that makes requests: callbacks, and modules as they load. */
  readonly callbacks: Requester[] = [];
  /** All callbacks share their results, so that those which call each other are followed once. */
  readonly callbackResults = new Map<string, Value>();
  /** The uses of variables that have been followed. */
  readonly followed = new Set<t.Node>();
  /** The functions being followed, outermost first. */
  readonly active: Closure[] = [];
  /** Stands for the unknown scopes around an escaped component. */
  readonly unknownScopes = unknownScope('its component is rendered by code that the check cannot read');
  readonly records = { live: new Map<Closure, CallRecord>(), dead: new Map<Closure, CallRecord>() };
  /** For each call being followed, the code of its arguments, by the list of their values. */
  readonly argumentCode = new Map<Value[], { nodes: readonly t.Node[]; environment: Environment }>();
  /** Counts the requests, registrations, scopes and roots that have been met. */
  effectCount = 0;
  thread: Thread = threadFor(undefined);
  /** The call or element that was last met. A report names it as the place where a value has escaped. */
  site: Site | undefined;
  /** Why some code was not followed to its end, if any was not. */
  cutOff: string | undefined;
  readonly #libraries: Record<string, Library>;
  readonly #exports = new Map<string, Map<string, Value>>();

  #depth = 0;

  constructor(
    evaluator: Evaluator,
    libraries: Record<string, Library>,
    routers: readonly RouterModel[],
    budget: Budget,
  ) {
    this.evaluator = evaluator;
    this.#libraries = libraries;
    this.routers = routers;
    this.budget = budget;
  }

  /** What is known so far of the exports of a library or another package. */
  exportsOf(id: string): Map<string, Value> {
    return (
      this.#exports.get(id) ??
      remember(this.#exports, id, () => new Map(Object.hasOwn(this.#libraries, id) ? this.#libraries[id]?.(this) : []))
    );
  }

  /** The values directly inside a value. For a module's namespace, those are its exports. */
  contentsOf(value: Value): Value[] {
    return contentsOf(
      is(value, 'namespace') && isSource(value.target) ? this.evaluator.exportsOf(this, value.target) : value,
    );
  }

  /**
   * Runs one more step along a chain of aliases. It returns `undefined` if the chain is too long, which also ends a
   * cycle.
   */
  bounded<R>(step: () => R): R | undefined {
    if (this.#depth > 8) return undefined;
    this.#depth++;
    try {
      return step();
    } finally {
      this.#depth--;
    }
  }

  /**
   * One of several values, picked by the component being followed. If there are many, all the plain data becomes one
   * unknown value.
   */
  either(values: readonly Value[]): Value {
    const decider = this.thread.requester?.component;
    const value = oneOf(values, decider);
    return is(value, 'choice') && value.options.length > varietyLimit
      ? choice(withoutData(this, value.options), value.deciders, value.picks)
      : value;
  }

  /** Follows code that may or may not run. */
  maybe<R>(action: () => R, isDead = false, condition?: Branch['condition']): R {
    const outer = this.thread;
    this.thread = threadIn({ outer: outer.branch, condition }, outer);
    this.thread.isDead ||= isDead;
    try {
      return action();
    } finally {
      this.thread = outer;
    }
  }
}
