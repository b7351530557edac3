// The dependency graph as plain data, for `toMermaid` and the inspector.

import type { Binding } from '../core/model.js';
import { isDeclaredClass, nameOf } from '../core/name.js';
import { remember } from '../core/remember.js';
import type { Registration, Scope } from '../core/types.js';
import { decorated } from '../seams/members.js';
import { isCallScope } from '../seams/overlay.js';
import { type Need, tokenOf } from '../seams/rehearsal.js';
import { describeBinding, type ServiceRow } from './inspect.js';
import { isInner, type Node, Nodes } from './nodes.js';
import { isPrivate, layersOf } from './services.js';

export interface GraphNode {
  _name: string;
  /** None for a token that is missing. */
  _row: ServiceRow | undefined;
  /** Whether a class builds it, whose name says more than a function's does. */
  _isClass: boolean;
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

const isClassForm = ({ _implementation: made, _make: make }: Registration): boolean =>
  made !== make && isDeclaredClass(made);

/** The given services and all that they need. A decorator's dependencies count as its service's. */
export const graphOf = (top: Scope, bindings: readonly Binding[], describe = describeBinding): Graph => {
  const nodes: GraphNode[] = [];
  const edges = new Map<string, GraphEdge>();
  const indexes = new Map<unknown, number>();
  const argumentKeys = new Map<unknown, object>();
  const listed = new Set(bindings);

  const nodeFor = (key: unknown, token: unknown, row: () => ServiceRow | undefined, made?: Registration): number =>
    remember(
      indexes,
      key,
      () => nodes.push({ _name: nameOf(token) ?? '(class)', _row: row(), _isClass: !!made && isClassForm(made) }) - 1,
    );

  const serviceOf = ({ _binding: outermost, _owner: owner }: Node): number => {
    const binding = layersOf(outermost as Binding).at(-1) as Binding;
    const token = binding._registration._token;
    const isArgument = isCallScope(binding._scope);
    return nodeFor(
      isArgument ? remember(argumentKeys, token, () => ({})) : binding,
      token,
      () => ({
        ...describe(listed.has(binding) ? top : owner, binding),
        ...(isArgument && { lifetime: 'argument' }),
      }),
      binding._registration,
    );
  };

  const connect = (from: number, to: number, need: Need): void => {
    const label = need._through.flatMap(({ _parts: [kind] }) => (kind === 'fields' ? [] : kind)).join(' ');
    edges.set(`${from} ${to} ${label}`, { _from: from, _to: to, _label: label, _deferred: need._calls.length > 0 });
  };

  const found = new Nodes(true);
  for (const binding of bindings) serviceOf(found._for(top, decorated(top, binding)) as Node);
  found._complete();
  const met = new Map<number, Set<unknown>>();
  const shown = found._all.filter((node) => !isPrivate(node._binding));
  for (const node of shown) {
    const from = serviceOf(node);
    for (const { _need: need, _to: to } of node._edges) {
      remember(met, from, () => new Set()).add(tokenOf(need));
      if (!isInner(need) && !isPrivate(to._binding)) connect(from, serviceOf(to), need);
    }
  }
  // What a factory supplies is not missing, though the product's own scope lacks it.
  for (const node of shown) {
    const from = serviceOf(node);
    for (const { _need: need } of node._faults) {
      if (need._binding || met.get(from)?.has(tokenOf(need))) continue;
      const missing = nodeFor(tokenOf(need), tokenOf(need), () => undefined);
      connect(from, missing, need);
    }
  }
  return { _nodes: nodes, _edges: [...edges.values()] };
};
