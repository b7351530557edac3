import { build } from '../core/build.js';
import type { Binding, Frame } from '../core/model.js';
import { stack } from '../core/stack.js';
import type { Scope } from '../core/types.js';
import { note } from './frame.js';

/** Where the outermost construction keeps its `perResolve` instances. There is none outside a construction. */
export const currentGraph = (): Frame['_graph'] =>
  stack[0] && (stack[0]._graph ?? note(0, { _graph: new Map() })._graph);

/** Resolves a list inside one nameless frame, so that its items share their `perResolve` services. */
export const asOneGraph = <T>(scope: Scope, resolve: () => T[]): T[] =>
  build(scope, { _registration: { _deps: [], _make: resolve } } as unknown as Binding) as T[];
