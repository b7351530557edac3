import { build } from '../core/build.js';
import type { Binding } from '../core/model.js';
import type { Scope } from '../core/types.js';

/** Resolves a list inside one nameless frame, so that its items share their `perResolve` services. */
export const asOneGraph = <T>(scope: Scope, resolve: () => T[]): T[] =>
  build(scope, { _registration: { _deps: [], _make: resolve } } as unknown as Binding) as T[];
