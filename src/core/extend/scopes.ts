// What features need in order to work with scopes: walking the tree, overlays, hooks, and state that features share.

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

// An overlay is a scope between a request and a real scope, which is called its home. Transients are built in the
// overlay, and scoped services come from the home.

/** An overlay that is a child of a real scope. It owns the transients built in it, and can be disposed before its home. */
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

/** A substitute for a child scope in a dry run. It has its own slots, but its parent does not know of it. */
export const pretendChild = (scope: Scope, tag?: unknown): Scope =>
  Object.assign(openCallScope(scope, []), { _home: undefined, tag });

/** Whether `openCallScope` made this scope. Only a call scope shares its parent's disposal list. */
export const isCallScope = (scope: Scope): boolean => scope._owned === scope.parent?._owned;

/** The nearest scope, this one included, that is not a call scope. */
export const realScope = (scope: Scope): Scope => (isCallScope(scope) ? realScope(scope.parent as Scope) : scope);

/** Changes the hooks of a scope and its future children. It does nothing if the hooks already include this change. */
export const extendHooks = (scope: Scope, change: (previous: Hooks) => Partial<Hooks>): void => {
  const hooks = scope._hooks;
  const changes = hooks._changes ?? [];
  if (changes.includes(change)) return;
  scope._hooks = { ...hooks, ...change(hooks), _changes: [...changes, change] };
};

/**
 * Wraps a registration, so that `action` runs each time it is bound. It does not run if an `ifMissing` skips the
 * binding.
 */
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

/**
 * A list entry for scopes that are only inspected. That scope and its descendants build nothing when they are created.
 */
export const dormant: Extension = { _install: (scope: Scope) => scope._table.set(dormantKey, true) };

export const isDormant = (scope: Scope): boolean => !!inherited(scope, dormantKey);

/** A list entry that delays a scope's eager services until `_buildEager` is called. */
export const guarded: Extension = {
  _install(scope: Scope) {
    scope._buildEager = () => {};
  },
};

/**
 * A list entry that asks its scope for services and provides none, as `onMount` and `awaited` do. The debug tools check
 * and draw these entries.
 */
export interface ScopeRequest extends Extension {
  /** The name of the function that made the entry. The path of an error begins with it. */
  _kind: string;
  _deps: readonly Dependency[];
  /** `onMount`: the user's function. */
  _implementation?: (...services: never) => unknown;
}

const requestsKey: StateKey<ScopeRequest[]> = {};

/** A scope's own `ScopeRequest` entries, in the order of its list. */
export const requestsIn = (scope: Scope): ScopeRequest[] => stateIn(scope, requestsKey, () => []);

export const addRequest = (scope: Scope, entry: Extension): unknown => requestsIn(scope).push(entry as ScopeRequest);

/** In a scope that `owned` created, the dependency that it was created for. The inspector names the scope after it. */
export const ownedKey: StateKey<Dependency> = {};

/** The last override of each token that a scope or an ancestor lists. */
export const overridesKey: StateKey<Map<TokenLike, Binding>> = {};

export const overridesOf = (scope: Scope): Map<TokenLike, Binding> | undefined => inherited(scope, overridesKey);
