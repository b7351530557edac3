// The engine's own types. None of them is published. A feature that notes something on one of
// these objects extends the type in its own file.

import type { Registration, Scope } from './types.js';

/** The place where one shared instance is kept. */
export interface Slot {
  _registration: Registration;
  /** The scope that builds and owns the instance. */
  _scope: Scope;
  _instance?: unknown;
  /** The slot itself once it is built, since an instance may be `undefined`. */
  _built?: Slot | undefined;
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

/**
 * All that a scope remembers: the last binding under each token, slots under their binding, and
 * the state of features under keys of their own.
 */
export type Table = Map<unknown, unknown>;

/**
 * A lifetime: it says which slot answers a scope's request, and builds nothing. With no slot, the
 * asking scope builds a new instance.
 */
export type Place = (asking: Scope, binding: Binding) => Slot | undefined;

/** The engine's seams. A scope starts with its parent's; a feature replaces them with a copy. */
export interface Hooks {
  /** Chooses the binding that answers a dependency. */
  _find: (scope: Scope, dependency: unknown, asking: Scope) => Binding | undefined;
  /** Builds one instance in its owner. */
  _build: (scope: Scope, binding: Binding) => unknown;
  /** Runs once a scope has all its registrations. */
  _open?: ((scope: Scope) => void) | undefined;
}
