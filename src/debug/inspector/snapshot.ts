// Turns live scopes into plain data. The inspector renders only this, so it keeps no scope alive.

import type { Binding } from '../../core/model.js';
import type { Scope } from '../../core/types.js';
import { subtree } from '../../seams/tree.js';
import { type Graph, graphOf } from '../graph.js';
import { describeBinding, type ServiceRow } from '../inspect.js';
import { distinctName, publicBindings, whereabouts } from '../services.js';
import type { TraceEvent } from '../trace.js';
import { itemOf, type ScopeItem } from './labels.js';

export interface Row extends ServiceRow {
  /** Set for a scoped service that only a scope further down has built. */
  _isBuiltBelow?: boolean;
}

export interface Snapshot {
  _scopes: ScopeItem[];
  /** The scope on show: the one asked for, or the root if that has closed. */
  _selected: ScopeItem;
  _rows: Row[];
  _graph: Graph;
}

export interface Moment {
  _id: number;
  _type: TraceEvent['type'];
  _scope: ScopeItem;
  _service?: string;
  _implementation?: string | false;
  _duration?: string;
}

let momentCount = 0;

export const takeSnapshot = (root: Scope, selectedId: number | undefined): Snapshot => {
  const scopes = subtree(root).filter((scope) => !scope._home);
  const items = scopes.map(itemOf);
  const selected = scopes.find((scope) => itemOf(scope)._id === selectedId) ?? root;
  // A scope's own services are those that it registers, and inherited ones that it has built.
  const bindings = (root.disposed ? [] : publicBindings(selected)).filter((binding) => {
    const placement = whereabouts(selected, binding);
    return binding._scope === selected || (placement._owner === selected && placement._isBuilt);
  });
  const below = subtree(selected)
    .slice(1)
    .filter((scope) => !scope._home);
  const describe = (scope: Scope, binding: Binding): Row => {
    const row = describeBinding(scope, binding);
    const isBuiltBelow =
      !row.built && /scoped/.test(row.lifetime) && below.some((each) => whereabouts(each, binding)._isBuilt);
    return isBuiltBelow ? { ...row, built: true, _isBuiltBelow: true } : row;
  };
  return {
    _scopes: items,
    _selected: itemOf(selected),
    _rows: bindings.map((binding) => describe(selected, binding)),
    _graph: graphOf(selected, bindings, describe),
  };
};

export const momentOf = (event: TraceEvent): Moment => ({
  _id: ++momentCount,
  _type: event.type,
  _scope: itemOf(event.scope),
  ...('token' in event && { _service: event.token, _implementation: distinctName(event) }),
  ...(event.type === 'build' && { _duration: `${event.duration.toFixed(1)} ms` }),
});
