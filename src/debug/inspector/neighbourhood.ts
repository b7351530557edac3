// Picks the part of a graph that is worth drawing.

import { remember } from '../../core/remember.js';
import type { Graph, GraphNode } from '../graph.js';

/** About as many boxes as can be read round one, in a side panel. */
const readable = 8;

export const isSmall = (graph: Graph): boolean => graph._nodes.length <= 12;

/** One node, those that need it and those that it needs. It comes first. */
export const neighbourhood = ({ _nodes: nodes, _edges: edges }: Graph, centre: number): Graph => {
  const indexes = new Map([[centre, 0]]);
  const indexOf = (node: number): number => remember(indexes, node, () => indexes.size);
  const kept = edges
    .filter((edge) => edge._from === centre || edge._to === centre)
    .map((edge) => ({ ...edge, _from: indexOf(edge._from), _to: indexOf(edge._to) }));
  return { _nodes: [...indexes.keys()].map((node) => nodes[node] as GraphNode), _edges: kept };
};

/** The node to open on: the one with the most that is built in a neighbourhood that can be read. A small graph is shown whole, and gives -1. */
export const firstCentre = (graph: Graph): number => {
  if (isSmall(graph)) return -1;
  const { _nodes: nodes, _edges: edges } = graph;
  const around = nodes.map(() => new Set<number>());
  for (const { _from: from, _to: to } of edges) {
    around[from]?.add(to);
    around[to]?.add(from);
  }
  const isLive = (node: number): boolean => !!nodes[node]?._row?.built;
  // A live neighbour counts for it and any other against it, unless nothing is live yet.
  const idleWeight = nodes.some((_, node) => isLive(node)) ? -1 : 1;
  const scores = around.map((neighbours, node) => {
    const worth = [...neighbours].reduce((sum, each) => sum + (isLive(each) ? 1 : idleWeight), 0);
    return neighbours.size < readable ? worth + (isLive(node) ? 2 * readable : 0) : -readable;
  });
  return scores.indexOf(scores.reduce((most, score) => Math.max(most, score)));
};
