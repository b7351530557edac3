// Variables, and the lexical scopes that hold them.

import type * as t from '@oxc-project/types';
import type { Source } from '../read/sources.js';
import { contains } from '../read/syntax.js';
import type { Code } from './conditions.js';
import { is, oneOf, unknown, type Value } from './values.js';

export interface Variable {
  value: Value;
  /** False until its declaration has run. */
  isSet: boolean;
  /** The branch in which it was declared. An assignment in another may or may not happen. */
  branch: object | undefined;
  /** For an import, reads the other module's variable. */
  read: (() => Value) | undefined;
  /**
   * Whether a function that may never be followed assigns it. `isChanged` says the same of changes to the object in it.
   */
  isReassigned: boolean;
  isChanged: boolean;
  /** Whether any code assigns it after its declaration. */
  isAssigned: boolean;
  /** The expression that it was declared as, or for a parameter, that it was given. */
  origin: Code | undefined;
}

export const unset = unknown('it is read before it is set');

export const changedElsewhere = unknown('other code changes it');

/** Marks a list or an object as changeable by code that is not followed. Its items or members may then be anything. */
export const markChangeable = (value: Value, cause = changedElsewhere): void => {
  if (is(value, 'choice')) for (const each of value.options) markChangeable(each, cause);
  else if (is(value, 'list') && !value.items.includes(cause)) {
    value.items.push(cause);
    value.isExact = false;
  } else if (is(value, 'struct')) value.volatile ??= cause;
};

export const valueIn = (variable: Variable): Value => {
  if (!variable.read) return variable.isReassigned ? oneOf([variable.value, changedElsewhere]) : variable.value;
  const value = variable.read();
  if (variable.isChanged) markChangeable(value);
  return value;
};

export class Environment {
  readonly variables = new Map<string, Variable>();
  readonly source: Source;
  readonly parent: Environment | undefined;
  /** The function or program whose code this is. */
  readonly owner: t.Node;

  constructor(source: Source, parent?: Environment, owner: t.Node = parent?.owner ?? source.program) {
    this.source = source;
    this.parent = parent;
    this.owner = owner;
  }

  inner(owner?: t.Node): Environment {
    return new Environment(this.source, this, owner);
  }

  /** The scope that declares a name. */
  holderOf(name: string): Environment | undefined {
    let scope: Environment | undefined = this;
    while (scope && !scope.variables.has(name)) scope = scope.parent;
    return scope;
  }

  find(name: string): Variable | undefined {
    for (let scope: Environment | undefined = this; scope; scope = scope.parent) {
      const variable = scope.variables.get(name);
      if (variable) return variable;
    }
  }

  declare(name: string): Variable {
    const variable: Variable = {
      value: unset,
      isSet: false,
      branch: undefined,
      read: undefined,
      isReassigned: false,
      isChanged: false,
      isAssigned: false,
      origin: undefined,
    };
    // Find the code that changes this variable. If that is in an inner function, the check cannot know when it runs.
    for (const { node, within, isAssignment, declaredIn } of this.source.changes.get(name) ?? []) {
      // A function within may have a variable of its own by this name, as minified code often does.
      if (!contains(this.owner, node) || (declaredIn !== this.owner && contains(this.owner, declaredIn))) continue;
      variable.isAssigned ||= isAssignment;
      if (!contains(this.owner, within) || within === this.owner) continue;
      variable[isAssignment ? 'isReassigned' : 'isChanged'] = true;
    }
    this.variables.set(name, variable);
    return variable;
  }
}
