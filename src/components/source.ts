// What `live` and `RouteSearch` share: a value that changes, and each scope's view of it.

import { throwAny } from '../core/errors.js';
import { innermost } from '../core/extend/frames.js';
import { define } from '../core/lifetimes.js';
import type { Binding, SlotRule } from '../core/model.js';
import { scopedRule } from '../core/scoped.js';
import type { Registration, Scope, TokenLike } from '../core/types.js';

/**
 * A value that can change without restarting its scope. Both functions work without `this`, so you can pass them to
 * `useSyncExternalStore`.
 * @example const User = token<Live<Person>>('User');
 */
export interface Live<T> {
  /** The current value. */
  get(): T;
  /**
   * Calls `listener` after each change. It stops when you call the returned function, or when the scope that asked for
   * this value is disposed.
   */
  subscribe(listener: () => void): () => void;
}

export interface Source {
  _get(): unknown;
  /** The last value that the listeners were notified of. */
  _told: unknown;
  /** The listeners of each scope that has asked for it. */
  _audience: Set<Set<() => void>>;
}

/** Calls the listeners of those sources that have changed. If one throws, the others still run. */
export const tell = (sources: readonly Source[]): void => {
  const errors: unknown[] = [];
  for (const source of sources) {
    if (Object.is(source._told, source._get())) continue;
    source._told = source._get();
    for (const listeners of source._audience) {
      for (const listener of [...listeners]) {
        try {
          if (listeners.has(listener)) listener();
        } catch (error) {
          errors.push(error);
        }
      }
    }
  }
  throwAny(errors);
};

const viewOf = (source: Source, scope: Scope): Live<unknown> => {
  const listeners = new Set<() => void>();
  source._audience.add(listeners);
  scope._owned.push({ dispose: () => source._audience.delete(listeners) });
  return {
    get: source._get,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
};

/**
 * The same as the rule of `scoped`. It is a separate function so that the `CAPTIVE` check lets a root singleton hold a
 * `Live`.
 */
export const liveRule: SlotRule = (asking, binding) => scopedRule(asking, binding);

/**
 * Gives each scope that asks its own `Live`, so that a row's subscriptions are removed with the row, and not with the
 * page.
 */
export const defineViews = (token: TokenLike, sourceOf: (binding: Binding) => Source): Registration<never> =>
  define(liveRule, token, [], () => viewOf(sourceOf(innermost()), innermost()._builder as Scope));
