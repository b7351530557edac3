// What `verify` reasons about: a node for each binding in each scope that would build it.

import type { Binding } from '../../core/model.js';
import type { Dependency, Scope, TokenLike } from '../../core/types.js';
import { declaredDeps, findSharedProduct, isDeferred, type Need, needsOf } from '../../graph/needs.js';
import { place } from '../../graph/placement.js';
import { remember } from '../../support/remember.js';
import { partsOf } from '../../support/wrapper.js';

export interface Node {
  /** None for the node of what components ask for themselves. */
  _binding: Binding | undefined;
  _owner: Scope;
  _shared: boolean;
  _edges: Edge[];
  /** The edges that lead here. */
  _users: Edge[];
  /** What building this node would itself run into. */
  _faults: Fault[];
}

export interface Edge {
  _from: Node;
  _to: Node;
  _need: Need;
}

export interface Fault {
  _code: 'MISSING' | 'NO_SCOPE' | 'INVALID';
  _token: TokenLike;
  _scope: Scope;
}

/** The factories anywhere inside a dependency that take arguments. */
const factoryProducts = (dependency: unknown): Dependency[] => {
  const [kind, ...parts] = partsOf(dependency) ?? [];
  return [
    ...(kind === 'factory' && parts.length > 1 ? [parts[0] as Dependency] : []),
    ...parts.flatMap(factoryProducts),
  ];
};

export class Nodes {
  readonly _all: Node[] = [];
  /** By binding, the nodes of each scope that would build it. */
  readonly _byBinding = new Map<Binding, Map<Scope, Node>>();
  readonly #unread: [node: Node, deps: readonly Dependency[]][] = [];

  /** The node that would answer a scope's request for a binding, if the scope can have one. */
  _for(scope: Scope, given: Binding): Node | undefined {
    const { _binding: binding, _owner: owner, _shared: shared } = place(scope, given);
    if (!owner) return undefined;
    const nodesOf = (each: Binding): Map<Scope, Node> => remember(this._byBinding, each, () => new Map<Scope, Node>());
    const node = remember(nodesOf(binding), owner, () => this._add(owner, declaredDeps(binding), binding, shared));
    // For an alias, `binding` is the form that it settled into.
    nodesOf(given).set(owner, node);
    return node;
  }

  _add(owner: Scope, deps: readonly Dependency[], binding?: Binding, shared = false): Node {
    const node: Node = { _binding: binding, _owner: owner, _shared: shared, _edges: [], _users: [], _faults: [] };
    this._all.push(node);
    this.#unread.push([node, deps]);
    return node;
  }

  /** Reads the dependencies of every node, and of those that this finds. It loops, so any depth is safe. */
  _complete(): void {
    for (const [node, deps] of this.#unread) {
      const owner = node._owner;
      for (const need of deps.flatMap((dep) => needsOf(owner, dep, node._binding))) {
        const to = need._binding && this._for(need._scope, need._binding);
        if (to) {
          const edge = { _from: node, _to: to, _need: need };
          node._edges.push(edge);
          to._users.push(edge);
        } else
          node._faults.push({
            _code: need._binding ? 'NO_SCOPE' : 'MISSING',
            _token: need._token,
            _scope: need._scope,
          });
      }
      for (const product of deps.flatMap(factoryProducts)) {
        const shared = findSharedProduct(owner, product);
        if (shared) node._faults.push({ _code: 'INVALID', _token: shared, _scope: owner });
      }
    }
    this.#unread.length = 0;
  }
}

export const isImmediate = (edge: Edge): boolean => !isDeferred(edge._need);

/** The name that an edge adds to a path. A decorator has named its inner service already. */
export const namesAlong = ({ _need: need }: Edge): string[] =>
  need._through.at(-1) === 'inner' ? [] : [need._token.name];

export const startOfPath = (node: Node): string[] => (node._binding ? [node._binding._registration._token.name] : []);

export interface Visitor {
  _follows?(edge: Edge): boolean;
  /** `trail` is the edges from the start to the node. */
  _enter?(node: Node, trail: readonly Edge[]): void;
  /** An edge leads back to the node at this depth of the trail. */
  _loop?(edge: Edge, trail: readonly Edge[], depth: number): void;
  _leave?(node: Node): void;
}

/** Returns a function that walks from a node, depth first. Over all its calls, each node is entered once. */
export const depthFirst = (visitor: Visitor): ((start: Node) => void) => {
  const entered = new Set<Node>();
  return (start) => {
    const trail: Edge[] = [];
    const open = new Map<Node, number>();
    const stack: [node: Node, edges: Iterator<Edge>][] = [];
    const enter = (node: Node): void => {
      entered.add(node);
      open.set(node, stack.length);
      stack.push([node, node._edges.values()]);
      visitor._enter?.(node, trail);
    };
    if (!entered.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const edge: Edge | undefined = top[1].next().value;
      if (!edge) {
        stack.pop();
        trail.pop();
        open.delete(top[0]);
        visitor._leave?.(top[0]);
      } else if (visitor._follows?.(edge) ?? true) {
        const depth = open.get(edge._to);
        if (depth !== undefined) visitor._loop?.(edge, trail, depth);
        else if (!entered.has(edge._to)) {
          trail.push(edge);
          enter(edge._to);
        }
      }
    }
  };
};
