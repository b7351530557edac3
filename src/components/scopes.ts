// The seam between a scope and the component that offers it. A scope has these members only if its list needs them,
// so the bindings ship none of the work.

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
 * How a `ServiceScope` hands on the `live` values of a later list. `opened` is the list that its scope was opened with, and
 * `latest` is that of this render.
 */
interface LiveValues {
  /** For Preact: takes the values at once, and gives the function that tells their subscribers. */
  _applyLatest(scope: Scope, opened: Registrations, latest: Registrations): () => void;
  /** For React: gives what to render in place of the children. */
  _feed<C>(
    react: ReactApi,
    opened: Registrations,
    latest: Registrations,
    isCommitted: unknown,
    open: () => Scope,
    children: C,
  ): C;
}

/** Set by the first call of `live`. Like the flags in `in-use.ts`, it lets a minifier drop what it guards. */
export let liveValues: LiveValues | undefined;

export const noteLiveValues = (given: LiveValues): void => {
  liveValues ??= given;
};

/** Disposes scopes that components have let go of. Nobody can catch an error, so it is reported as uncaught. */
export const disposeAll = (scopes: readonly Scope[]): void => {
  for (const scope of scopes) {
    try {
      scope.dispose();
    } catch (error) {
      throwUncaught(error);
    }
  }
};
