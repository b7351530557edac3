import type { Binding } from '../core/model.js';
import type { Resolvable, Scope } from '../core/types.js';

type Parts = NonNullable<Resolvable<unknown>['_parts']>;

/**
 * Makes a dependency such as `lazy(T)`. No scope registers it, so `get` reaches its fallback,
 * which answers with a binding whose lifetime is `resolve`.
 */
export const wrapper = <T>(parts: Parts, resolve: (scope: Scope) => unknown): Resolvable<T> =>
  ({
    _parts: parts,
    _fallback: () => ({ _registration: { _lifetime: resolve } }) as unknown as Binding,
  }) as unknown as Resolvable<T>;

/** A wrapper's kind and arguments. Tokens have none, and neither have classes, whatever their members. */
export const partsOf = (dependency: unknown): Parts | undefined =>
  typeof dependency === 'function' ? undefined : (dependency as Resolvable<unknown> | undefined)?._parts;
