// The dependency graph as plain data, for `toMermaid` and the inspector.

import { depsOf, type Need, tokenOf } from '../../core/extend/dry-run.js';
import { decorated } from '../../core/extend/registrations.js';
import { isCallScope } from '../../core/extend/scopes.js';
import { isWrapper } from '../../core/extend/wrappers.js';
import type { Binding } from '../../core/model.js';
import { remember } from '../../core/table.js';
import { isDeclaredClass, nameOf } from '../../core/token.js';
import type { Registration, Scope } from '../../core/types.js';
import { describeBinding, type ServiceRow } from './inspect.js';
import { isInner, type Node, Nodes } from './nodes.js';
import { implementationName, isPrivate, layersOf } from './services.js';

export interface GraphNode {
  _name: string;
  /** It is `undefined` for a token that is missing. */
  _row: ServiceRow | undefined;
  /** Whether a class builds the service. A class's name makes a better title than a function's. */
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

/** The names of the wrappers in a dependency that ask for no service, such as `scopeSignal`. */
const builtInsOf = (dependency: unknown): string[] => {
  if (!isWrapper(dependency)) return [];
  const [name, ...parts] = dependency._parts;
  return parts.length || name === 'inner' || name === 'fields' ? parts.flatMap(builtInsOf) : [name];
};

/** The row of something that is drawn, but is no service. */
const rowFor = (name: string, lifetime: string): ServiceRow => ({
  token: name,
  implementation: name,
  lifetime,
  key: '',
  module: '',
  decorators: '',
  scope: '',
  built: false,
});

/** The given services and all that they need. A decorator that needs something is a node of its own. */
export const graphOf = (top: Scope, bindings: readonly Binding[], describe = describeBinding): Graph => {
  const nodes: GraphNode[] = [];
  const edges = new Map<string, GraphEdge>();
  const indexes = new Map<unknown, number>();
  const argumentKeys = new Map<unknown, object>();
  const listed = new Set(bindings);

  const nodeFor = (key: unknown, token: unknown, rowOf: () => ServiceRow | undefined, made?: Registration): number =>
    remember(indexes, key, () => {
      const row = rowOf();
      const name = row?.token ?? nameOf(token) ?? '(class)';
      return nodes.push({ _name: name, _row: row, _isClass: !!made && isClassForm(made) }) - 1;
    });

  const serviceOf = ({ _binding: outermost, _owner: owner }: Node): number => {
    const binding = layersOf(outermost as Binding).at(-1) as Binding;
    const token = binding._registration._token;
    const isArgument = isCallScope(binding._scope);
    return nodeFor(
      isArgument ? remember(argumentKeys, token, () => ({})) : binding,
      token,
      () => ({
        ...describe(listed.has(binding) ? top : owner, binding),
        ...(isArgument && { lifetime: 'argument', built: false }),
      }),
      binding._registration,
    );
  };

  const link = (from: number, to: number, label: string, isDeferred = false): void => {
    edges.set(`${from} ${to} ${label}`, { _from: from, _to: to, _label: label, _deferred: isDeferred });
  };

  /** The node from which a binding's arrows start. */
  const askerOf = (node: Node): number => {
    const registration = (node._binding as Binding)._registration;
    if (registration._role !== 'decorator') return serviceOf(node);
    const name = implementationName(registration).replace('(function)', 'decorator');
    const decorator = nodeFor(registration._deps, { name }, () => rowFor(name, 'decorator'));
    link(serviceOf(node), decorator, 'decorated by');
    return decorator;
  };

  const connect = (node: Node, to: number, need: Need): void => {
    const label = need._through.flatMap(({ _parts: [kind] }) => (kind === 'fields' ? [] : kind)).join(' ');
    link(askerOf(node), to, label, need._calls.length > 0);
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
      if (!isInner(need) && !isPrivate(to._binding)) connect(node, serviceOf(to), need);
    }
    for (const name of depsOf(node._binding as Binding).flatMap(builtInsOf))
      link(
        askerOf(node),
        nodeFor(name, { name }, () => rowFor(name, 'built in')),
        '',
      );
  }
  // A token that a factory passes as an argument is not missing, even though no scope registers it.
  for (const node of shown) {
    const from = serviceOf(node);
    for (const { _need: need } of node._faults) {
      if (need._binding || met.get(from)?.has(tokenOf(need))) continue;
      const missing = nodeFor(tokenOf(need), tokenOf(need), () => undefined);
      connect(node, missing, need);
    }
  }
  return { _nodes: nodes, _edges: [...edges.values()] };
};
