// The engine's own types. None of them is published.

import type { Registration, Scope, TokenLike } from './types.js';

/** A registration as installed in one scope. */
export interface Binding {
  _registration: Registration;
  /** The scope that registered it. */
  _scope: Scope;
  /** The binding of the same token that it overrides, in its scope or an ancestor. */
  _previous?: Binding | undefined;
  /** Grows with every binding made, so it gives the registration order across tokens. */
  _order?: number;
  /** A value, or a singleton that has been built, where `get` can read it without asking the lifetime. */
  _instance?: unknown;
  /** Set once a singleton is built: its instance, boxed because that may be `undefined`. */
  _box?: [unknown] | undefined;
  /** The scope that is building it at this moment. */
  _builder?: Scope | undefined;
  /** Set on a layer, such as a decorator's: the binding that it stands over. */
  _inner?: Binding | undefined;
  /** Set when `replace` has hidden it in its own scope, which then does not build it ahead. */
  _replaced?: true;
  /** Set on the call of an async function: the binding that will get the result. */
  _loading?: Binding;
  /** The layers that this binding has put over others. */
  _layers?: WeakMap<Binding, Binding>;
  /** Set on an `anyKey` binding: its copy for each keyed token that was asked for. */
  _copies?: Map<TokenLike, Binding>;
}

/**
 * All that a scope remembers: the last binding under each token, boxed scoped instances under
 * their binding, and the state of features under keys of their own.
 */
export type Table = Map<unknown, unknown>;

/** A lifetime: it gives a binding's instance to the scope that asks. */
export interface Provide {
  (scope: Scope, binding: Binding): unknown;
  /** The name of a lifetime from outside the core. */
  _name?: string;
  /** Set by `scopedTo`. */
  _tag?: unknown;
  /** Set by `scopedTo`: finds the owner without building. */
  _owner?: (scope: Scope, binding: Binding) => Scope | undefined;
  /** Set by `alias`: the same binding with the lifetime of its target. */
  _settle?: (scope: Scope, binding: Binding) => Binding;
}

/** The engine's seams. A scope starts with its parent's; a feature replaces them with a copy. */
export interface Hooks {
  /** Chooses the binding that answers a dependency. */
  _find: (scope: Scope, dependency: unknown, asking: Scope) => Binding | undefined;
  /** Builds one instance in its owner. */
  _build: (scope: Scope, binding: Binding) => unknown;
  /** Runs once a scope has all its registrations. */
  _open?: ((scope: Scope) => void) | undefined;
  /** The features that these hooks include, so that none is added twice. */
  _features?: readonly unknown[];
}

/**
 * One construction in progress. Most are just their binding, which costs no allocation. To note
 * something about one construction, put a copy in its place on the stack, and never keep that copy:
 * the next note replaces it. A frame whose registration has no token is left out of error paths.
 */
export interface Frame extends Pick<Binding, '_registration' | '_scope' | '_inner' | '_builder'> {
  /** Objects that this construction passed on as values, one of which may be its own result. */
  _lent?: unknown[];
  /** Set once a modifier has settled how the result will be disposed. */
  _adopted?: true;
  /** On the outermost frame: the `perResolve` instances of this graph, by asking scope. */
  _graph?: Map<Scope, Table>;
}
