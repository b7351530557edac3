// Turns live scopes into plain data. The inspector renders only this, so it keeps no scope alive.

import { remember } from '../../core/remember.js';
import type { Scope } from '../../core/types.js';
import { subtree } from '../../seams/tree.js';
import { type Graph, graphOf } from '../graph.js';
import { describeBinding, type ServiceRow } from '../inspect.js';
import { depthOf, distinctName, scopeName, visibleBindings, whereabouts } from '../services.js';
import type { TraceEvent } from '../trace.js';

export interface ScopeItem {
  _id: number;
  _label: string;
  _depth: number;
}

export interface Snapshot {
  _scopes: ScopeItem[];
  /** The scope on show: the one asked for, or the root if that has closed. */
  _selected: ScopeItem;
  _rows: ServiceRow[];
  _graph: Graph;
}

export interface Moment {
  _id: number;
  _type: TraceEvent['type'];
  _subject: string;
  _detail: string;
}

const ids = /* @__PURE__ */ new WeakMap<Scope, number>();
let scopeCount = 0;
let momentCount = 0;

const itemOf = (scope: Scope): ScopeItem => {
  const id = remember(ids, scope, () => ++scopeCount);
  const depth = depthOf(scope);
  return { _id: id, _label: `${scope.tag === undefined && depth ? 'scope' : scopeName(scope)} #${id}`, _depth: depth };
};

export const takeSnapshot = (root: Scope, selectedId: number | undefined): Snapshot => {
  const scopes = subtree(root).filter((scope) => !scope._home);
  const items = scopes.map(itemOf);
  const selected = scopes.find((scope) => ids.get(scope) === selectedId) ?? root;
  // A scope's own services are those that it registers, and inherited ones that it has built.
  const bindings = (root.disposed ? [] : visibleBindings(selected)).filter((binding) => {
    const placement = whereabouts(selected, binding);
    return binding._scope === selected || (placement._owner === selected && placement._isBuilt);
  });
  return {
    _scopes: items,
    _selected: itemOf(selected),
    _rows: bindings.map((binding) => describeBinding(selected, binding)),
    _graph: graphOf(selected, bindings),
  };
};

export const momentOf = (event: TraceEvent): Moment => {
  const scope = itemOf(event.scope)._label;
  const moment = { _id: ++momentCount, _type: event.type };
  if (event.type !== 'build' && event.type !== 'dispose') return { ...moment, _subject: scope, _detail: '' };
  const details = [distinctName(event), `in ${scope}`, event.type === 'build' && `${event.duration.toFixed(1)} ms`];
  return { ...moment, _subject: event.token, _detail: details.filter(Boolean).join(' · ') };
};
