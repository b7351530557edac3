// Makes and compares wrappers, which are dependencies such as `lazy(T)`. A wrapper is one function that both `get` and
// a dry run call. So it must resolve what it needs through `ask`, and never through a scope's `get`.

import { build, stack } from '../build.js';
import { singletonRule } from '../lifetimes.js';
import type { Binding } from '../model.js';
import type { Dependency, Resolvable, Scope, TokenLike } from '../types.js';
import { hasWrappers, noteWrappers } from './flags.js';

/** Resolves a dependency in a scope. In a dry run it returns `undefined`. */
export type Ask = <T>(scope: Scope, dependency: Dependency<T>) => T;

/** What a wrapper can tell a dry run. */
export interface DryRun {
  /**
   * Reports a deferred call: one that the wrapper's user makes later. If `args` is given, even empty, the caller
   * supplies those tokens, and `getAsync` loads in advance what the call will need.
   */
  _defer(call: () => unknown, args?: readonly TokenLike[]): void;
  /** Reports that the wrapper creates a scope. */
  _opens?(): void;
  /** Set if a real `get` will follow, for which the wrapper may open scopes. */
  _isAhead?: boolean | undefined;
}

/** `holder` is the binding whose dependency this is. In a dry run a wrapper must change nothing. */
export type Resolve = (scope: Scope, ask: Ask, holder: Binding | undefined, dryRun?: DryRun) => unknown;

export interface Wrapper {
  /** Its name and then its arguments, such as `['lazy', dependency]`. Equal parts mean an equal wrapper. */
  _parts: readonly [name: string, ...unknown[]];
  _resolve: Resolve;
  /** No scope registers a wrapper, so `get` comes here, and is given a binding that holds the result. */
  _fallback(root: Scope, asking: Scope): Binding;
  /**
   * Whether the wrapper creates no scope, and all that it asks for passes `test`. If this is absent, the answer is no.
   */
  _isShared?(scope: Scope, test: (scope: Scope, dependency: Dependency) => unknown): unknown;
}

/** A class is never a wrapper, whatever static members it has. */
export const isWrapper = (dependency: unknown): dependency is Wrapper =>
  (typeof dependency === 'object' && (dependency as Wrapper | null)?._resolve) as unknown as boolean;

/** A binding that looks like a built singleton, so that `get` returns `instance` as it is. */
const holding = (instance: unknown): Binding =>
  ({ _registration: { _lifetime: singletonRule }, _instance: instance, _built: true }) as Binding;

/** Makes a wrapper that contains no other dependency. An app that has only such wrappers does not ship `run`. */
export const leafWrapper = <T>(name: string, resolve: Resolve): Resolvable<T> => {
  noteWrappers();
  return {
    _parts: [name],
    _resolve: resolve,
    _fallback: (_, asking) => holding(resolve(asking, (scope, dependency) => scope.get(dependency), stack.at(-1))),
  } satisfies Wrapper as unknown as Resolvable<T>;
};

/** Runs a wrapper in a frame with no token, so that all it asks for counts as one request. `perResolve` needs that. */
const run = (scope: Scope, resolve: Resolve, holder: Binding | undefined): unknown => {
  const ask = ((asking, dependency) =>
    isWrapper(dependency) ? run(asking, dependency._resolve, holder) : asking.get(dependency)) as Ask;
  // The result is put in an array, so that the scope does not claim and dispose it.
  const make = (): unknown[] => [resolve(scope, ask, holder)];
  return (build(scope, { _registration: { _deps: [], _make: make } } as unknown as Binding) as unknown[])[0];
};

export const wrapper = <T>(parts: Wrapper['_parts'], resolve: Resolve): Resolvable<T> => {
  noteWrappers();
  return {
    _parts: parts,
    _resolve: resolve,
    _fallback: (_, asking) => holding(run(asking, resolve, stack.at(-1))),
    _isShared(scope, test) {
      let isShared: unknown = true;
      const ask = ((asking, dependency) => {
        isShared &&= test(asking, dependency);
      }) as Ask;
      resolve(scope, ask, undefined, {
        _defer: (call) => call(),
        _opens() {
          isShared = false;
        },
      });
      return isShared;
    },
  } satisfies Wrapper as unknown as Resolvable<T>;
};

/**
 * Whether a request and its deferred calls resolve only to shared services. If so, the asking scope owns nothing new.
 */
export const isShared = (scope: Scope, dependency: Dependency): unknown => {
  try {
    if (hasWrappers && isWrapper(dependency)) return dependency._isShared?.(scope, isShared);
    const binding = scope._hooks._find(scope, dependency, scope);
    return binding?._registration._lifetime?.(scope, binding);
  } catch {
    // The real request will report the error.
  }
};

/** Whether two arrays have the same length, and each pair of items passes a test. */
export const areSame = <T>(first: readonly T[], second: readonly T[], isSame: (one: T, other: T) => boolean): boolean =>
  first.length === second.length && first.every((item, index) => isSame(item, second[index] as T));

/** Compares dependencies by their parts, because an inline `all(T)` is a new object at each render. */
export const sameDependency = (first: unknown, second: unknown): boolean => {
  if (first === second) return true;
  return !!hasWrappers && isWrapper(first) && isWrapper(second) && areSame(first._parts, second._parts, sameDependency);
};
