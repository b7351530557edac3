// An overlay stands between a request and a real scope, its home. Transients are built in the
// overlay; scoped services come from the home.

import { install } from '../bindings.js';
import type { Hooks } from '../model.js';
import type { Registrations, Scope } from '../types.js';

/** An overlay that is a child of a real scope. It owns the transients built in it, and can end before its home. */
export const openOverlay = (scope: Scope): Scope =>
  scope.createScope({ _install: (overlay: Scope) => (overlay._home = scope) });

/**
 * A call scope is an overlay that only adds registrations: the arguments of one factory call. Its parent owns what is
 * built in it, so nothing has to keep or dispose it. It can answer requests, but cannot have children.
 */
class CallScope {
  declare parent: Scope;
  declare tag: unknown;
  declare get: Scope['get'];
  declare has: Scope['has'];
  declare _home: Scope;
  declare _owned: unknown[];
  _table = new Map();

  constructor(parent: Scope) {
    this.parent = parent;
    this.tag = parent.tag;
    this.get = parent.get;
    this.has = parent.has;
    this._home = parent._home ?? parent;
    this._owned = parent._owned;
  }

  get disposed(): boolean {
    return this.parent.disposed;
  }

  get _hooks(): Hooks {
    return this.parent._hooks;
  }
}

export const openCallScope = (scope: Scope, registrations: readonly Registrations[]): Scope => {
  const callScope = new CallScope(scope) as unknown as Scope;
  install(callScope, registrations);
  return callScope;
};

/** Stands for a child scope in a rehearsal. It has slots of its own, and is not linked to its parent's children. */
export const pretendChild = (scope: Scope, tag?: unknown): Scope =>
  Object.assign(openCallScope(scope, []), { _home: undefined, tag });

/** Whether `openCallScope` made this scope. Only such a one shares its parent's disposal list. */
export const isCallScope = (scope: Scope): boolean => scope._owned === scope.parent?._owned;

/** The nearest scope, this one included, that is no call scope. */
export const realScope = (scope: Scope): Scope => (isCallScope(scope) ? realScope(scope.parent as Scope) : scope);
