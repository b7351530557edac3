// The public types. Members marked as internal are left out of the published declarations, and the lean build shortens
// every name that starts with an underscore.
//
// Each object is declared whole. The comment of a field that the core does not set begins with the field's owner.

import type { Adopt, Binding, Fallback, Hooks, PackageCopy, SlotRule, Table } from './model.js';

export type { Lifetime } from './forms.js';

declare const gives: unique symbol;
declare const registers: unique symbol;
declare const extension: unique symbol;

/** A dependency that resolves to a `T` and is not a class: a token, or a wrapper such as `all(T)` or `lazy(T)`. */
export interface Resolvable<T> {
  readonly [gives]: T;
  /** @internal Supplies the binding when no scope registers this dependency. */
  _fallback?: Fallback;
  /** @internal `anyKey` and `requestedKey`, in the checked build: the reason why `get` refuses this dependency. */
  _refusal?: string;
}

/** Identifies a service and carries its type. Create one with `token`. */
export interface Token<T> extends Resolvable<T> {
  readonly name: string;

  /** @internal `keyed` and `anyKey`: the token or family that this token was made from. */
  _base?: object;
  /** @internal `keyed`: the key. */
  _key?: unknown;
  /** @internal `keyed` and `anyKey`: set if the token stands for several. It lists their bindings, given its own. */
  _members?: (scope: Scope, own: Binding[]) => Binding[];
}

/** A class, abstract or not, whose instances are `T`. */
export type Class<T> = abstract new (...args: never) => T;

/** A class whose constructor is private or protected. It can be a token, but Bough cannot call its constructor. */
export interface SealedClass<T> extends NewableFunction {
  readonly prototype: T;
}

/** What a service is registered under: a token or a class. */
export type TokenLike<T = unknown> = Token<T> | Class<T> | SealedClass<T>;

/** Anything that you can put in a dependency list or pass to `get`. */
export type Dependency<T = unknown> = Resolvable<T> | Class<T> | SealedClass<T>;

/** What a dependency resolves to. */
export type Resolved<D> =
  D extends Resolvable<infer T> ? T : D extends Class<infer T> ? T : D extends SealedClass<infer T> ? T : never;

/** The arguments that a dependency list resolves to. */
export type Arguments<D extends readonly unknown[]> = { -readonly [K in keyof D]: Resolved<D[K]> };

/** An optional parameter's dependency can be left out, but cannot be `undefined`. */
type NoGaps<A extends readonly unknown[]> = A['length'] extends Required<A>['length'] ? unknown : readonly Dependency[];

/** The dependency list that fits a constructor's parameters. */
export type Dependencies<A extends readonly unknown[]> = { readonly [K in keyof A]: Dependency<A[K]> } & NoGaps<A>;

/** A trailing dependency list, which can be left out when the constructor needs nothing. */
export type DependencyList<A extends readonly unknown[]> = [] extends A
  ? [deps?: NoInfer<Dependencies<A>>]
  : [deps: NoInfer<Dependencies<A>>];

/** A list entry that changes a scope and does not provide one service, such as a module or `trace(…)`. */
export interface Extension {
  readonly [extension]?: true;
  /** @internal Runs while the scope is created. `self` is the entry with all its modifiers. */
  _install(scope: Scope, self: Extension): unknown;

  /** @internal `defineModule`: set on a module. It is the module's own list. */
  _registrations?: Registrations[];
}

/** Describes how to provide a `T`. It holds no state, so any number of containers can share it. */
// `T` exists so that modifiers can infer it. No member uses it, because the compiler would then compare every pair of
// entries in a list, which takes seconds for a thousand. No member uses `Wanted` either: a token's default uses it to
// tell a builder which type to provide.
// biome-ignore lint/correctness/noUnusedVariables: see above
export interface Registration<T = unknown, Wanted = unknown> {
  readonly [registers]?: true;
  /** @internal */
  _install(scope: Scope, self: Registration): unknown;
  /** @internal */
  _token: TokenLike;
  /** @internal A transient has none, which saves a call at each construction. */
  _lifetime: SlotRule | undefined;
  /** @internal Everything that building an instance resolves. */
  _deps: readonly Dependency[];
  /** @internal The user's class or function, for diagnostics and for comparing lists. A value has `value` here. */
  _implementation: unknown;
  /** @internal Makes an instance from resolved dependencies. */
  _make: (...args: unknown[]) => unknown;
  /** @internal Only a value has this member: what it was given. */
  _value?: unknown;
  /** @internal For a value with no modifier, its instance, which each binding starts with. */
  _instance?: unknown;
  /** @internal What else tells this entry from a similar one when lists are compared, such as a modifier's arguments. */
  _details?: unknown;

  /** @internal `decorate` and `composite`: says what the registration is, since it is not a member of its token. */
  _role?: 'decorator' | 'composite';
  /** @internal Async lifetimes: the registration that loads the result, from which this one makes its instance. */
  _loader?: Registration;
  /** @internal `onDispose`: replaces the usual way of adopting an instance. The outermost modifier decides. */
  _adopt?: Adopt;
  /** @internal `afterMake`: set if `_make` adopts the instance, so that an outer modifier does not adopt it again. */
  _adoptsItself?: true;
  /** @internal `withMeta`: the attached data. */
  _meta?: unknown;
  /** @internal `eager`: tells `scopedRouter` to build the service after a route's guards and before its page. */
  _isEager?: true;
  /** @internal `defineModule`: the name of the module that listed this entry. */
  _module?: string;
  /** @internal `live`: the value. Modifiers do not copy this array, so it also identifies the entry in a scope. */
  _current?: [unknown];
  /** @internal `onMount` and `awaited`: set if this entry of a list is really a `ScopeRequest`, which has no token. */
  _kind?: string;
  /** @internal The checked build: the copy of this package that made the registration. */
  _copy?: PackageCopy;
}

/** Registrations, in arrays nested to any depth. `false`, `null` and `undefined` are skipped. */
export type Registrations = Registration | Extension | false | null | undefined | readonly Registrations[];

/** Has `[Symbol.dispose]` in projects whose type libraries know that symbol, and nothing in others. */
export type SymbolDisposable = {
  [K in SymbolConstructor extends { readonly dispose: infer S extends symbol } ? S : never]: () => void;
};

/** Has `[Symbol.asyncDispose]` in projects whose type libraries know that symbol, and nothing in others. */
export type SymbolAsyncDisposable = {
  [K in SymbolConstructor extends { readonly asyncDispose: infer S extends symbol } ? S : never]: () => Promise<void>;
};

/** A container's root scope, or a scope inside it. A scope builds services, and disposes the ones that it built. */
export interface Scope extends SymbolDisposable, SymbolAsyncDisposable {
  /** The scope that created this one. The root has none. */
  readonly parent: Scope | undefined;
  /** The tag given to `createScope`, which `scopedTo` looks for. */
  readonly tag: unknown;
  /** Whether disposal has begun. */
  readonly disposed: boolean;
  /**
   * Returns the service for a dependency, and builds it first if needed.
   * @example const logger = scope.get(Logger);
   */
  get<T>(dependency: Dependency<T>): T;
  /**
   * Tells whether this scope or an ancestor can provide the token. It builds nothing.
   * @example if (scope.has(Analytics)) track();
   */
  has(token: TokenLike): boolean;
  /**
   * Creates a child scope. Its registrations take precedence over this scope's.
   * @example const dialog = scope.createScope([value(Title, 'Rename')], 'dialog');
   */
  createScope(registrations?: Registrations, tag?: unknown): Scope;
  /**
   * Disposes the child scopes, newest first, and then this scope's instances, last built first. If a disposer returns a
   * promise, the rest are disposed after it has settled. Use `disposeAsync` to wait until all are done.
   * @throws An `AggregateError` of all that the disposers threw during this call.
   */
  dispose(): void;

  /** @internal */
  _table: Table;
  /** @internal What this scope will dispose, oldest first. */
  _owned: unknown[];
  /**
   * @internal A container's scopes form a ring, in which each is followed by its children's subtrees, newest first.
   * A scope joins and leaves it in a few steps, and needs no list of children.
   */
  _next: Scope;
  /** @internal */
  _previous: Scope;
  /** @internal */
  _hooks: Hooks;
  /** @internal The number of pending async disposers, here and in child scopes. Disposal goes on when this is 0. */
  _pauses: number;
  /** @internal Set by code that waits for the disposal. It gets the new errors each time an async disposer settles. */
  _onResume?: (errors: unknown[]) => void;

  /** @internal Overlays: the real scope, from which the overlay's scoped services come. */
  _home?: Scope;
  /** @internal `disposeAsync`: finds an instance's disposer, and prefers `[Symbol.asyncDispose]`. */
  _disposerOf?: (instance: unknown) => (() => unknown) | undefined;
  /** @internal `guarded`: set while the scope's eager services wait for a route's guards. It builds them. */
  _buildEager?: (() => void) | undefined;
  /** @internal `onMount`: the effect that each provider of this scope runs. It returns its cleanup. */
  _mount?: () => (() => void) | undefined;
  /**
   * @internal `awaited`: starts the loads at the first call. While they run, it returns a promise that never rejects.
   * Afterwards it returns nothing, or throws the error of a load that failed.
   */
  _await?: () => Promise<void> | undefined;
  /** @internal `awaited`: set until the services have loaded. */
  _isAwaiting?: boolean;
  /** @internal The checked build: the copy of this package that made the scope. */
  _copy?: PackageCopy;
}
