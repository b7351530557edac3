// The state of one reading of the app. It follows the code with stand-ins for values, and runs none of it.

import type * as t from '@babel/types';
import type { Site, Source } from '../read/sources.js';
import { forEachUse } from '../read/syntax.js';
import { call } from './calls.js';
import { type Environment, loosen } from './environment.js';
import { exportsOf, valueIn } from './modules.js';
import {
  type Closure,
  computed,
  is,
  isPrimitive,
  oneOf,
  type ScopeValue,
  struct,
  unknown,
  type Value,
} from './values.js';
import { Wiring } from './wiring.js';

/** A call of one of the hooks. */
export interface Request {
  site: Site;
  /** The calls that led to it from its component, as of custom hooks. */
  via: Site[];
  /** None for `useScope`, which needs only a scope. */
  dependency: [Value] | undefined;
  isConditional: boolean;
  isInTry: boolean;
}

/** One component as it renders in one chain of scopes. */
export interface Frame {
  component: Value;
  scope: ScopeValue | undefined;
  requests: Request[];
}

/** Something that is rendered at the top of a page, or at a place that is not known. */
export interface Root {
  content: Value;
  frame: Frame;
}

/** The part of the state that belongs to the code being followed. */
interface Thread {
  frame: Frame | undefined;
  /** Stands for the branch being followed. It is `trunk` while nothing is in doubt. */
  branch: object;
  trunk: object;
  /** Set in a branch that a known condition rules out. Only its registrations count. */
  isDead: boolean;
  isInTry: boolean;
  calls: Site[];
}

/** One statement of a module, or one component, gets this many steps. */
const stepLimit = 300_000;

const handedOver = unknown('it is given to code that the check cannot read');

export class Machine {
  readonly modules = new Map<Source, Environment>();
  readonly wiring = new Wiring();
  readonly roots: Root[] = [];
  /** The scopes that the app opens by hand. */
  readonly containers: ScopeValue[] = [];
  /** What code that is not followed may have got hold of. */
  readonly escaped = new Set<Value>();
  /** The uses of variables that have been followed. */
  readonly followed = new Set<t.Node>();
  readonly libraries = new Map<string, Map<string, Value>>();
  /** The functions being followed, outermost first. */
  readonly active: Closure[] = [];
  /** Stands for whatever scopes there are round a component that renders at an unknown place. */
  readonly elsewhere: ScopeValue = {
    kind: 'scope',
    parent: undefined,
    provide: unknown('its component is rendered by code that the check cannot read'),
    tag: undefined,
    site: undefined,
  };
  thread: Thread = threadFor(undefined);
  #steps = 0;

  step(): void {
    if (++this.#steps > stepLimit) throw new Error('it takes too long to follow');
  }

  /** One of several values, by a condition of the component being followed. */
  either(values: readonly Value[]): Value {
    return oneOf(values, this.thread.frame?.component);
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

  /** Follows a piece of code on its own. If that fails, all that the code names escapes, and its result is unknown. */
  apart(
    frame: Frame | undefined,
    node: t.Node | undefined,
    environment: Environment | undefined,
    action: () => Value,
  ): Value {
    const [outer, steps] = [this.thread, this.#steps];
    this.thread = threadFor(frame);
    this.#steps = 0;
    try {
      return action();
    } catch (error) {
      this.thread = threadFor(undefined);
      if (node && environment) this.giveUpOn(node, environment);
      return unknown(`the check could not follow it (${(error as Error).message})`);
    } finally {
      this.thread = outer;
      this.#steps = steps;
    }
  }

  /** Allows for whatever a piece of code that is not followed may do with the variables that it names. */
  giveUpOn(node: t.Node, environment: Environment): void {
    forEachUse(node, ({ name }) => {
      const variable = environment.find(name);
      if (!variable) return;
      this.escape(valueIn(variable));
      if (environment.source.changes.get(name)?.some(({ isAssignment }) => isAssignment)) variable.isReassigned = true;
    });
  }

  /** Allows for whatever unread code may do with a value: change it, register it, call it or render it. */
  escape(value: Value): void {
    if (isPrimitive(value) || value.kind === 'unknown' || this.thread.isDead || this.escaped.has(value)) return;
    this.escaped.add(value);
    for (const each of this.#contentsOf(value)) this.escape(each);
    loosen(value, handedOver);
    const frame: Frame = { component: value, scope: this.elsewhere, requests: [] };
    if (is(value, 'closure')) {
      const site = { source: value.environment.source, node: value.node };
      const content = this.apart(frame, value.node, value.environment, () =>
        this.maybe(() => call(this, value, Array(value.node.params.length).fill(computed), site, computed)),
      );
      if (frame.requests.length) this.roots.push({ content: undefined, frame });
      this.escape(content);
    } else if (is(value, 'element')) this.roots.push({ content: value, frame: { ...frame, component: undefined } });
    else if (is(value, 'class') || (is(value, 'native') && value.render)) {
      const site = is(value, 'class')
        ? { source: value.environment.source, node: value.node }
        : this.thread.calls.at(-1);
      this.escape({ kind: 'element', type: value, props: struct([], computed), site: site as Site });
    }
    if (is(value, 'real') || is(value, 'class') || is(value, 'native') || is(value, 'closure'))
      this.wiring.noteEscape(value);
  }

  #contentsOf(value: Value): Value[] {
    if (isPrimitive(value)) return [];
    switch (value.kind) {
      case 'choice':
        return value.options;
      case 'list':
        return [...value.items];
      case 'struct':
        return [...value.members.values()];
      case 'later':
        return [value.value];
      case 'namespace':
        return typeof value.source === 'string' ? [] : [...exportsOf(this, value.source).members.values()];
      case 'closure':
      case 'class':
      case 'native':
        return [...(value.statics?.members.values() ?? [])];
      default:
        return [];
    }
  }
}

function threadFor(frame: Frame | undefined): Thread {
  const trunk = {};
  return { frame, branch: trunk, trunk, isDead: false, isInTry: false, calls: [] };
}
