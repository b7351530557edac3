// The engine's own objects, which are not published. Scopes, registrations and tokens are in `types.ts`.
//
// Each object is declared whole. The comment of a field that the core does not set begins with the field's owner.

import type { Registration, Scope, Token, TokenLike } from './types.js';

/** Holds one shared instance. */
export interface Slot {
  _registration: Registration;
  /** The scope that builds and disposes the instance. */
  _scope: Scope;
  _instance?: unknown;
  /** Set once there is an instance, which may itself be `undefined`. */
  _built?: true | undefined;

  /** `getAsync`: the step that is loading the instance. Later callers wait for the same step. */
  _loading?: Step | undefined;
}

/** A registration as installed in one scope. It is also the slot of a singleton. */
export interface Binding extends Slot {
  /** The scope that is building an instance at this moment. */
  _builder?: Scope | undefined;
  /** The earlier binding of the same token, in this scope or an ancestor. */
  _previous?: Binding | undefined;
  /** The time at which it was bound, which gives the registration order across tokens. */
  _order?: number;

  /** `layer`: set on a layer. It is the binding that the layer wraps. */
  _inner?: Binding | undefined;
  /** `layer`: set on the binding of a decorator or an alias. It has the layer for each binding that was wrapped. */
  _layers?: WeakMap<Binding, Binding>;
  /** `anyKey`: this binding's copy for each keyed token that was asked for. A copy is collected with its key. */
  _copies?: WeakMap<Token<unknown>, Binding>;
  /** `getAsync`: set on the binding that calls an async service's function. It is the step of that load. */
  _step?: Step;
}

/**
 * One construction in progress. A frame is usually the binding itself. Other requests share that binding, so the
 * fields below are only set on a copy of it, or on a frame with no token.
 */
export interface Frame extends Binding {
  /** `copyFrame`: the binding that this frame is a copy of. */
  _original?: Binding;
  /** `requestNotes`: set on the outermost frame. It has what features remember until the request is over. */
  _notes?: Map<unknown, unknown> | undefined;
  /** `getAsync`: set on the outermost frame. These run when the request and all its loads have finished. */
  _cleanups?: (() => void)[];
  /** `getAsync`: hands the loaded result to the construction in the next frame. */
  _deliver?: () => unknown;
}

/** A planned construction that is async, or that depends on one that is. */
export interface Step {
  _binding: Binding;
  _slot: Slot | undefined;
  /** The frames that lead to this construction. */
  _trail: Frame[];
  /** The steps that this one waits for. */
  _steps: Step[];
  /** Set once the step has started. */
  _done?: Promise<unknown>;
}

/** Supplies a dependency's binding when no scope in the chain has one. */
export type Fallback = (root: Scope, asking: Scope) => Binding | undefined;

declare const holds: unique symbol;

/** The key under which a feature keeps a `T` in scopes. Any new object will do. */
export interface StateKey<T> {
  readonly [holds]?: T;
}

/**
 * Everything that a scope stores. It is one map, because creating a map is most of the cost of creating a scope. The
 * kind of key decides what kind of value is stored.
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
 * The rule of a lifetime. It returns the slot that answers a scope's request, and builds nothing. If it returns no
 * slot, the asking scope builds a new instance.
 */
export interface SlotRule {
  (asking: Scope, binding: Binding): Slot | undefined;

  /** `namedRule`: the name of a lifetime from outside the core, for diagnostics and for comparing lists. */
  _name?: string;
  /** `scopedTo`: the tag that a scope needs before it can hold an instance. */
  _tag?: unknown;
}

/** The operations that a feature can replace. A scope shares its parent's hooks until `extendHooks` copies them. */
export interface Hooks {
  /** Chooses the binding that answers a dependency. */
  _find: (scope: Scope, dependency: unknown, asking: Scope) => Binding | undefined;
  /** Builds one instance in the scope that will own it. */
  _build: (scope: Scope, binding: Binding) => unknown;
  /** Runs once a new scope has all its registrations. */
  _open?: ((scope: Scope) => void) | undefined;

  /** `extendHooks`: the changes that these hooks include, so that none is made twice. */
  _changes?: readonly unknown[];
}

/** Makes a scope the owner of an instance that it has built. `start` is the time at which the construction began. */
export type Adopt = (scope: Scope, binding: Binding, instance: unknown, start: number, args?: unknown[]) => void;

/** Identifies one copy of this package, in the checked build. */
export interface PackageCopy {
  _hasWarned?: true;
}
