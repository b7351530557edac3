// The dependency graph as plain data, for `toMermaid` and the inspector.

import type { Binding } from '../core/model.js';
import type { Scope } from '../core/types.js';
import { declaredDeps, isDeferred, isProbe, type Need, needsOf } from '../graph/needs.js';
import { place } from '../graph/placement.js';
import { decorated } from '../support/members.js';
import { nameOf } from '../support/name.js';
import { remember } from '../support/remember.js';
import { describeBinding, type ServiceRow } from './inspect.js';
import { layersOf } from './services.js';

export interface GraphNode {
  _name: string;
  /** None for a token that is missing. */
  _row: ServiceRow | undefined;
}

export interface GraphEdge {
  /** Indexes of nodes: the first needs the second. */
  _from: number;
  _to: number;
  /** The wrappers between them, as in `lazy all`. */
  _label: string;
  _deferred: boolean;
}

export interface Graph {
  _nodes: GraphNode[];
  _edges: GraphEdge[];
}

/** The given services and all that they need. A decorator's dependencies count as its service's. */
export const graphOf = (top: Scope, bindings: readonly Binding[]): Graph => {
  const nodes: GraphNode[] = [];
  const edges = new Map<string, GraphEdge>();
  const indexes = new Map<unknown, number>();
  // A service is read once in each scope that asks for it, since a factory's has its arguments.
  const askers = new Map<Binding, Set<Scope>>();
  const queue: [scope: Scope, outermost: Binding, index: number][] = [];

  const nodeFor = (key: unknown, token: unknown, row: () => ServiceRow | undefined): number =>
    remember(indexes, key, () => nodes.push({ _name: nameOf(token) ?? '(class)', _row: row() }) - 1);

  const serviceNode = (scope: Scope, outermost: Binding): number => {
    const binding = layersOf(outermost).at(-1) as Binding;
    const index = nodeFor(binding, binding._registration._token, () => ({
      ...describeBinding(scope, binding),
      ...(isProbe(binding._scope) && { lifetime: 'argument' }),
    }));
    const scopes = remember(askers, binding, () => new Set<Scope>());
    if (!scopes.has(scope)) queue.push([scope, outermost, index]);
    scopes.add(scope);
    return index;
  };

  const connect = (from: number, to: number, need: Need): void => {
    const label = need._through.filter((kind) => kind !== 'fields').join(' ');
    edges.set(`${from} ${to} ${label}`, { _from: from, _to: to, _label: label, _deferred: isDeferred(need) });
  };

  const unmet: [from: number, need: Need][] = [];
  const met = new Map<number, Set<unknown>>();
  for (const binding of bindings) serviceNode(top, decorated(top, binding));
  for (const [scope, outermost, from] of queue) {
    for (const layer of layersOf(outermost)) {
      const owner = place(scope, layer)._owner ?? scope;
      for (const need of declaredDeps(layer).flatMap((dep) => needsOf(owner, dep))) {
        if (need._binding) {
          remember(met, from, () => new Set()).add(need._token);
          connect(from, serviceNode(need._scope, need._binding), need);
        } else unmet.push([from, need]);
      }
    }
  }
  // What a factory supplies is not missing, though the product's own scope lacks it.
  for (const [from, need] of unmet) {
    if (!met.get(from)?.has(need._token))
      connect(
        from,
        nodeFor(need._token, need._token, () => undefined),
        need,
      );
  }
  return { _nodes: nodes, _edges: [...edges.values()] };
};
