// The class of all scopes, and `createContainer`.

import { checkCaptive } from '../dev/captive.js';
import { sign } from '../dev/copies.js';
import { checkAskable, checkRequest, failMissing } from '../dev/resolution.js';
import { find, install } from './bindings.js';
import { build, fail } from './build.js';
import { disposeAndWait, drain, throwFailures } from './disposal.js';
import type { Binding, Hooks, Table } from './model.js';
import type { Dependency, Registrations, Scope, TokenLike } from './types.js';

/** Answers a request with the instance in the binding's slot, built if need be, or else with a new one. */
const provide = (scope: Scope, binding: Binding): unknown => {
  const slot = binding._registration._lifetime?.(scope, binding);
  if (CHECKED) checkCaptive(binding, slot);
  if (slot && !slot._built) {
    slot._instance = slot._scope._hooks._build(slot._scope, binding);
    slot._built = true;
  }
  return slot ? slot._instance : scope._hooks._build(scope, binding);
};

export class ScopeNode implements Scope {
  declare readonly parent: Scope | undefined;
  declare readonly tag: unknown;
  _table: Table = new Map();
  _owned: unknown[] = [];
  _pauses = 0;
  readonly disposed: boolean = false;
  declare _hooks: Hooks;
  declare _next: Scope;
  declare _previous: Scope;

  constructor(registrations?: Registrations, tag?: unknown, parent?: Scope) {
    if (parent?.disposed) fail('DISPOSED');
    this.parent = parent;
    this.tag = tag;
    this._hooks = parent?._hooks ?? { _find: find, _build: build };
    if (CHECKED) sign(this);
    install(this, [registrations]);
    // The scope joins the ring right after its parent. It does so only now, so that a list that throws leaves nothing
    // behind.
    this._previous = parent ?? this;
    this._next = this._previous._next ?? this;
    this._previous._next = this;
    this._next._previous = this;
    this._hooks._open?.(this);
  }

  createScope(registrations?: Registrations, tag?: unknown): Scope {
    return new ScopeNode(registrations, tag, this);
  }

  has(token: TokenLike): boolean {
    if (CHECKED) checkAskable(token);
    return !!this._hooks._find(this, token, this);
  }

  get<T>(dependency: Dependency<T>): T {
    if (this.disposed) fail('DISPOSED', dependency);
    if (CHECKED) checkRequest(dependency);
    const binding =
      this._hooks._find(this, dependency, this) ??
      (CHECKED ? failMissing(this, dependency) : fail('MISSING', dependency));
    // A value or a built singleton has its instance on the binding itself.
    return (binding._instance ?? provide(this, binding)) as T;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return disposeAndWait(this);
  }

  // In a browser without the symbol, the key is "undefined". `disposerOf` still finds the method, but `using` does not.
  [Symbol.dispose](): unknown {
    this.dispose();
    // A container may be a service of another container, which then has to wait for its async disposers.
    return this._pauses && disposeAndWait(this);
  }

  dispose(): void {
    const errors: unknown[] = [];
    if (!this.disposed) drain(this, errors);
    throwFailures(errors);
  }
}

/**
 * Creates a container from a list of registrations, and returns its root scope.
 * @example
 * const root = createContainer([singleton(Logger, ConsoleLogger)]);
 * root.get(Logger).info('Ready');
 */
export const createContainer = (registrations?: Registrations): Scope => new ScopeNode(registrations);
