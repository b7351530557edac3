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

/** The node to open on: the busiest whose neighbourhood can be read. A small graph is shown whole, and gives -1. */
export const firstCentre = (graph: Graph): number => {
  if (isSmall(graph)) return -1;
  const { _nodes: nodes, _edges: edges } = graph;
  const counts = nodes.map(() => 0);
  for (const node of edges.flatMap((edge) => [edge._from, edge._to])) (counts[node] as number)++;
  return Math.max(counts.indexOf(Math.max(...counts.filter((count) => count < readable))), 0);
};
