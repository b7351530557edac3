// The seam for dependencies such as `lazy(T)`. A wrapper is one function, which both `get` and a
// rehearsal run: it asks for what it needs through `ask`, and never through a scope's `get`.

import { build, stack } from '../core/build.js';
import { placeSingleton } from '../core/lifetimes.js';
import type { Binding, Slot } from '../core/model.js';
import type { Dependency, Resolvable, Scope, TokenLike } from '../core/types.js';

/** Resolves a dependency in a scope. A rehearsal gives `undefined`. */
export type Ask = <T>(scope: Scope, dependency: Dependency<T>) => T;

/** What a wrapper can tell a rehearsal. */
export interface Rehearsal {
  /**
   * "I put this call off." With `args`, even none, the caller supplies those tokens, and `getAsync`
   * loads ahead what the call will need.
   */
  _putOff(call: () => unknown, args?: readonly TokenLike[]): void;
  /** "I open a scope", or otherwise leave something in the one that asks. */
  _opens?(): void;
  /** Set if a real `get` will follow, for which the wrapper may open scopes. */
  _isAhead?: boolean | undefined;
}

/** `holder` is the binding whose dependency this is. In a rehearsal a wrapper must change nothing. */
export type Resolve = (scope: Scope, ask: Ask, holder: Binding | undefined, rehearsal?: Rehearsal) => unknown;

/** It goes by a member, so that code which only meets wrappers does not ship their class. A class's statics are the user's. */
export const isWrapper = (dependency: unknown): dependency is Wrapper =>
  (typeof dependency === 'object' && (dependency as Wrapper)._resolve) as unknown as boolean;

/** Each wrapper runs in a nameless frame, so that all it asks for is one request. The slot hides any `dispose`. */
const run = (scope: Scope, { _resolve: resolve }: Wrapper, holder: Binding | undefined): Slot => {
  const ask = ((asking, dependency) =>
    isWrapper(dependency) ? run(asking, dependency, holder)._instance : asking.get(dependency)) as Ask;
  const make = (): unknown => ({ _instance: resolve(scope, ask, holder) });
  return build(scope, { _registration: { _deps: [], _make: make } } as unknown as Binding) as Slot;
};

export class Wrapper {
  /** Its name and then its arguments, such as `['lazy', dependency]`. Equal parts mean an equal wrapper. */
  declare _parts: readonly [name: string, ...unknown[]];
  declare _resolve: Resolve;

  constructor(parts: Wrapper['_parts'], resolve: Resolve) {
    this._parts = parts;
    this._resolve = resolve;
  }

  /** No scope registers a wrapper, so `get` comes here, and is given a binding that holds the result. */
  _fallback(_: Scope, asking: Scope): Binding {
    return { _registration: { _lifetime: placeSingleton }, _built: run(asking, this, stack.at(-1)) } as Binding;
  }
}

export const wrapper = <T>(parts: Wrapper['_parts'], resolve: Resolve): Resolvable<T> =>
  new Wrapper(parts, resolve) as unknown as Resolvable<T>;
