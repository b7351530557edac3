// The engine's own types. None of them is published. A feature that notes something on one of
// these objects extends the type in its own file.

import type { Registration, Scope, TokenLike } from './types.js';

/** The place where one shared instance is kept. */
export interface Slot {
  _registration: Registration;
  /** The scope that builds and owns the instance. */
  _scope: Scope;
  _instance?: unknown;
  /** Set once there is an instance, which may itself be `undefined`. */
  _built?: true | undefined;
}

/** A registration as installed in one scope. It is also the slot of a singleton. */
export interface Binding extends Slot {
  /** The scope that is building an instance at this moment. */
  _builder?: Scope | undefined;
  /** The binding of the same token that it overrides, in its scope or an ancestor. */
  _previous?: Binding | undefined;
  /** When it was made, which gives the registration order across tokens. */
  _order?: number;
}

/** Supplies a dependency's binding when no scope in the chain has one. */
export type Fallback = (root: Scope, asking: Scope) => Binding | undefined;

declare const holds: unique symbol;

/** The key under which a feature keeps a `T` in scopes. Any new object will do. */
export interface StateKey<T> {
  readonly [holds]?: T;
}

/**
 * All that a scope remembers. It is one map, because making one is most of what opening a scope costs.
 * The kind of key says what is under it.
 */
export interface Table extends Iterable<[key: unknown, entry: unknown]> {
  /** Under a binding, this scope's slot for it. */
  get(key: Binding): Slot | undefined;
  /** Under a token, its last binding. Under a fallback, the binding that it has supplied. */
  get(key: TokenLike | Fallback): Binding | undefined;
  /** Under a feature's key, its state. */
  get<T>(key: StateKey<T>): T | undefined;
  set(key: Binding, slot: Slot): unknown;
  set(key: TokenLike | Fallback, binding: Binding): unknown;
  set<T>(key: StateKey<T>, state: T): unknown;
  has(key: unknown): boolean;
  delete(key: unknown): boolean;
  keys(): Iterable<unknown>;
  values(): Iterable<unknown>;
}

/**
 * A lifetime: it says which slot answers a scope's request, and builds nothing. With no slot, the
 * asking scope builds a new instance.
 */
export type SlotRule = (asking: Scope, binding: Binding) => Slot | undefined;

/** The engine's seams. A scope starts with its parent's; a feature replaces them with a copy. */
export interface Hooks {
  /** Chooses the binding that answers a dependency. */
  _find: (scope: Scope, dependency: unknown, asking: Scope) => Binding | undefined;
  /** Builds one instance in its owner. */
  _build: (scope: Scope, binding: Binding) => unknown;
  /** Runs once a scope has all its registrations. */
  _open?: ((scope: Scope) => void) | undefined;
}
