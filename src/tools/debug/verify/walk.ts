// Walks the graph of nodes, and names the steps of a path.

import { tokenOf } from '../../../core/extend/dry-run.js';
import { type Edge, isInner, type Node } from '../nodes.js';

export const isImmediate = (edge: Edge): boolean => !edge._need._calls.length;

/** The name that an edge adds to a path. A decorator has named its inner service already. */
export const namesAlong = ({ _need: need }: Edge): string[] => (isInner(need) ? [] : [tokenOf(need).name]);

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
      } else if (!edge._isApproximate && (visitor._follows?.(edge) ?? true)) {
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

/** Every node that leads to one of `ends` along edges that `follows` accepts, with its next edge on the way. */
export const leadingTo = (ends: readonly Node[], follows: (edge: Edge) => boolean): Map<Node, Edge | undefined> => {
  const onward = new Map<Node, Edge | undefined>();
  for (const node of ends) onward.set(node, undefined);
  for (const node of onward.keys())
    for (const edge of node._users) if (follows(edge) && !onward.has(edge._from)) onward.set(edge._from, edge);
  return onward;
};

/** Whether a fault at the end of an edge is also a fault of the node at its start. */
export const isExact = (edge: Edge): boolean => !edge._isApproximate;
