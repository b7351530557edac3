// What both bindings need in order to provide a scope: passing on `live` values, and disposing after an unmount.

import { throwUncaught } from '../core/errors.js';
import type { Registrations, Scope } from '../core/types.js';

/** What `live` needs of React, which it must not import. */
export interface ReactApi {
  createContext(outside: undefined): object;
  createElement(type: unknown, props: object, children?: unknown): unknown;
  useImperativeHandle(ref: () => void, create: () => unknown): void;
  useInsertionEffect(effect: () => void): void;
}

/**
 * How a `ServiceScope` passes on new `live` values. `opened` is the list that the scope was created with, and `latest`
 * is the list of this render.
 */
export interface LiveValues {
  /** For Preact: applies the values at once, and returns the function that notifies their subscribers. */
  _applyLatest(scope: Scope, opened: Registrations, latest: Registrations): () => void;
  /** For React: returns what to render in place of the children. */
  _feed<C>(
    react: ReactApi,
    opened: Registrations,
    latest: Registrations,
    isCommitted: unknown,
    open: () => Scope,
    children: C,
  ): C;
}

/** Set by the first call of `live`. Like the flags in `flags.ts`, it lets a minifier drop what it guards. */
export let liveValues: LiveValues | undefined;

export const noteLiveValues = (given: LiveValues): void => {
  liveValues ??= given;
};

/** Disposes scopes that no component uses any more. No caller could catch an error, so it is reported as uncaught. */
export const disposeAll = (scopes: readonly Scope[]): void => {
  for (const scope of scopes) {
    try {
      scope.dispose();
    } catch (error) {
      throwUncaught(error);
    }
  }
};
