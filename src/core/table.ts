// Helpers with which features read a scope's table, and keep their own state in it.

import { find } from './bindings.js';
import type { Binding, StateKey } from './model.js';
import type { Scope } from './types.js';

interface Store<K> {
  has(key: K): boolean;
  get(key: K): unknown;
  set(key: K, value: never): unknown;
}

/** The value under `key`, made and stored at the first call. Nothing is stored if `make` throws. */
export const remember = <K, V>(store: Store<K>, key: K, make: () => V): V => {
  if (!store.has(key)) store.set(key, make() as never);
  return store.get(key) as V;
};

/** The last binding under each key of one scope. It skips slots and the features' state. */
export const bindingsIn = (scope: Scope): [key: unknown, binding: Binding][] =>
  [...scope._table].filter((pair): pair is [unknown, Binding] => !!(pair[1] as Binding | undefined)?._order);

/** A feature's state in one scope, made at the first call. */
export const stateIn = <T>(scope: Scope, key: StateKey<T>, make: () => T): T => remember(scope._table, key, make);

/** A feature's state in the nearest scope that has any. */
export const inherited = find as <T>(scope: Scope, key: StateKey<T>) => T | undefined;
