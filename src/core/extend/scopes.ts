// How a feature meets a scope: overlays, hooks, what happens as a scope opens, and state that features share.

import { install } from '../bindings.js';
import type { Binding, Hooks, StateKey } from '../model.js';
import { inherited, stateIn } from '../table.js';
import type { Dependency, Extension, Registration, Registrations, Scope, TokenLike } from '../types.js';

/** A scope and all below it: each scope before its children, and those oldest first. */
export const subtree = (top: Scope): Scope[] => {
  const children = new Map<Scope | undefined, Scope[]>([[top, []]]);
  // The ring has a scope's subtrees right behind it, newest first.
  for (let scope = top._next; scope !== top && children.has(scope.parent); scope = scope._next) {
    children.get(scope.parent)?.push(scope);
    children.set(scope, []);
  }
  const ordered: Scope[] = [];
  for (let stack = [top], scope = stack.pop(); scope; scope = stack.pop()) {
    ordered.push(scope);
    for (const child of children.get(scope) ?? []) stack.push(child);
  }
  return ordered;
};

export const rootOf = (scope: Scope): Scope => (scope.parent ? rootOf(scope.parent) : scope);

// An overlay stands between a request and a real scope, its home. Transients are built in the
// overlay; scoped services come from the home.

/** An overlay that is a child of a real scope. It owns the transients built in it, and can end before its home. */
export const openOverlay = (scope: Scope): Scope =>
  scope.createScope({
    _install(overlay: Scope) {
      overlay._home = scope;
    },
  });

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

/** Changes the hooks of a scope and its future children, unless this very change is in them. */
export const extendHooks = (scope: Scope, change: (previous: Hooks) => Partial<Hooks>): void => {
  const hooks = scope._hooks;
  const changes = hooks._changes ?? [];
  if (changes.includes(change)) return;
  scope._hooks = { ...hooks, ...change(hooks), _changes: [...changes, change] };
};

// The seam for what happens as a scope is created.

/** Calls `action` each time that a registration has been bound. An `ifMissing` inside it may decline. */
export const whenBound = <R extends Registration>(
  registration: R,
  action: (scope: Scope, binding: Binding) => unknown,
): R => ({
  ...registration,
  _install(scope: Scope, self: Registration) {
    const before = scope._table.get(self._token);
    registration._install(scope, self);
    const binding = scope._table.get(self._token);
    if (binding && binding !== before) action(scope, binding);
  },
});

const dormantKey: StateKey<true> = {};

/** Listed in a scope, this keeps it and all below from acting as they open: they are only there to be read. */
export const dormant: Extension = { _install: (scope: Scope) => scope._table.set(dormantKey, true) };

export const isDormant = (scope: Scope): boolean => !!inherited(scope, dormantKey);

/** Listed in a scope, this leaves its eager services to `_buildEager`. */
export const guarded: Extension = {
  _install(scope: Scope) {
    scope._buildEager = () => {};
  },
};

// The seam for list entries that ask their scope for services and provide none, as `onMount` and `awaited` do.
// The diagnostics check and draw whatever is noted here.

export interface ScopeRequest extends Extension {
  /** The name of the function that made it, with which an error's path begins. */
  _kind: string;
  _deps: readonly Dependency[];
  /** `onMount`: the user's function. */
  _implementation?: (...services: never) => unknown;
}

const requestsKey: StateKey<ScopeRequest[]> = {};

/** A scope's own such entries, in the order of its list. */
export const requestsIn = (scope: Scope): ScopeRequest[] => stateIn(scope, requestsKey, () => []);

export const addRequest = (scope: Scope, entry: Extension): unknown => requestsIn(scope).push(entry as ScopeRequest);

/** A scope that `owned` has opened keeps what it was opened for, by which the inspector names it. */
export const ownedKey: StateKey<Dependency> = {};

/** The last override of each token that a scope or an ancestor lists. */
export const overridesKey: StateKey<Map<TokenLike, Binding>> = {};

export const overridesOf = (scope: Scope): Map<TokenLike, Binding> | undefined => inherited(scope, overridesKey);
