// The seam for dependencies such as `lazy(T)`. A wrapper is one function, which both `get` and a
// rehearsal run: it asks for what it needs through `ask`, and never through a scope's `get`.

import { build, stack } from '../build.js';
import { singletonRule } from '../lifetimes.js';
import type { Binding } from '../model.js';
import type { Dependency, Resolvable, Scope, TokenLike } from '../types.js';
import { hasWrappers, noteWrappers } from './flags.js';

/** Resolves a dependency in a scope. A rehearsal gives `undefined`. */
export type Ask = <T>(scope: Scope, dependency: Dependency<T>) => T;

/** What a wrapper can tell a rehearsal. */
export interface DryRun {
  /**
   * "I put this call off." With `args`, even none, the caller supplies those tokens, and `getAsync`
   * loads ahead what the call will need.
   */
  _defer(call: () => unknown, args?: readonly TokenLike[]): void;
  /** "I open a scope." */
  _opens?(): void;
  /** Set if a real `get` will follow, for which the wrapper may open scopes. */
  _isAhead?: boolean | undefined;
}

/** `holder` is the binding whose dependency this is. In a rehearsal a wrapper must change nothing. */
export type Resolve = (scope: Scope, ask: Ask, holder: Binding | undefined, dryRun?: DryRun) => unknown;

export interface Wrapper {
  /** Its name and then its arguments, such as `['lazy', dependency]`. Equal parts mean an equal wrapper. */
  _parts: readonly [name: string, ...unknown[]];
  _resolve: Resolve;
  /** No scope registers a wrapper, so `get` comes here, and is given a binding that holds the result. */
  _fallback(root: Scope, asking: Scope): Binding;
  /** Whether it opens no scope, and all that it asks for passes the test. Without this, it counts as not shared. */
  _isShared?(scope: Scope, test: (scope: Scope, dependency: Dependency) => unknown): unknown;
}

/** A class is never a wrapper, whatever static members it has. */
export const isWrapper = (dependency: unknown): dependency is Wrapper =>
  (typeof dependency === 'object' && (dependency as Wrapper | null)?._resolve) as unknown as boolean;

/** A singleton that has been built already. */
const holding = (instance: unknown): Binding =>
  ({ _registration: { _lifetime: singletonRule }, _instance: instance, _built: true }) as Binding;

/** A wrapper that is given no other dependency. An app that has only these ships none of `run`. */
export const leafWrapper = <T>(name: string, resolve: Resolve): Resolvable<T> => {
  noteWrappers();
  return {
    _parts: [name],
    _resolve: resolve,
    _fallback: (_, asking) => holding(resolve(asking, (scope, dependency) => scope.get(dependency), stack.at(-1))),
  } satisfies Wrapper as unknown as Resolvable<T>;
};

/** Runs a wrapper in a nameless frame, so that all it asks for is one request, as `perResolve` needs. */
const run = (scope: Scope, resolve: Resolve, holder: Binding | undefined): unknown => {
  const ask = ((asking, dependency) =>
    isWrapper(dependency) ? run(asking, dependency._resolve, holder) : asking.get(dependency)) as Ask;
  // The array keeps the scope from taking the result for something to dispose.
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

/** Whether a request, and each call that it puts off, comes down to shared services, so that the asker owns nothing. */
export const isShared = (scope: Scope, dependency: Dependency): unknown => {
  try {
    if (hasWrappers && isWrapper(dependency)) return dependency._isShared?.(scope, isShared);
    const binding = scope._hooks._find(scope, dependency, scope);
    return binding?._registration._lifetime?.(scope, binding);
  } catch {
    // A fault is for the real request to report.
  }
};

// Compares dependencies, which may be written inline and so be new objects at each render.

/** Whether two arrays have the same length, and each pair of items passes a test. */
export const areSame = <T>(first: readonly T[], second: readonly T[], isSame: (one: T, other: T) => boolean): boolean =>
  first.length === second.length && first.every((item, index) => isSame(item, second[index] as T));

/** Compares dependencies by their parts, so that `all(T)` written twice equals itself. */
export const sameDependency = (first: unknown, second: unknown): boolean => {
  if (first === second) return true;
  return !!hasWrappers && isWrapper(first) && isWrapper(second) && areSame(first._parts, second._parts, sameDependency);
};
