// Picks the part of a graph that is worth drawing.

import { remember } from '../../core/table.js';
import type { Graph, GraphNode } from '../debug/graph.js';

/** About how many boxes fit around one box in a side panel, and stay readable. */
const mostNeighbours = 8;

export const isSmall = (graph: Graph): boolean => graph._nodes.length <= 12;

/** The graph of one node, which comes first, with the nodes that need it and the nodes that it needs. */
export const neighbourhood = ({ _nodes: nodes, _edges: edges }: Graph, centre: number): Graph => {
  const indexes = new Map([[centre, 0]]);
  const indexOf = (node: number): number => remember(indexes, node, () => indexes.size);
  const kept = edges
    .filter((edge) => edge._from === centre || edge._to === centre)
    .map((edge) => ({ ...edge, _from: indexOf(edge._from), _to: indexOf(edge._to) }));
  return { _nodes: [...indexes.keys()].map((node) => nodes[node] as GraphNode), _edges: kept };
};

/** Picks the node to show first: a built one with many built neighbours. Gives -1 for a small graph, which is shown whole. */
export const firstCentre = (graph: Graph): number => {
  if (isSmall(graph)) return -1;
  const { _nodes: nodes, _edges: edges } = graph;
  const around = nodes.map(() => new Set<number>());
  for (const { _from: from, _to: to } of edges) {
    around[from]?.add(to);
    around[to]?.add(from);
  }
  const isLive = (node: number): boolean => !!nodes[node]?._row?.built;
  // A built neighbour raises a node's score. Any other neighbour lowers it, unless nothing has been built yet.
  const idleWeight = nodes.some((_, node) => isLive(node)) ? -1 : 1;
  const scores = around.map((neighbours, node) => {
    const worth = [...neighbours].reduce((sum, each) => sum + (isLive(each) ? 1 : idleWeight), 0);
    return neighbours.size < mostNeighbours ? worth + (isLive(node) ? 2 * mostNeighbours : 0) : -mostNeighbours;
  });
  return scores.indexOf(scores.reduce((most, score) => Math.max(most, score)));
};
