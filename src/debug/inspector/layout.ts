import { remember } from '../../core/remember.js';
import type { Graph } from '../graph.js';

/** Puts each node one column right of the furthest that needs it. An edge that closes a loop is ignored. */
export const columnsOf = ({ _nodes: nodes, _edges: edges }: Graph): number[] => {
  const needs = nodes.map((): number[] => []);
  const waiting = nodes.map(() => 0);
  for (const { _from: from, _to: to } of edges) {
    needs[from]?.push(to);
    (waiting[to] as number)++;
  }
  const columns = nodes.map(() => 0);
  const placed = new Set<number>();
  const placeFrom = (start: number): void => {
    const queue = [start];
    for (const node of queue) {
      if (placed.has(node)) continue;
      placed.add(node);
      for (const next of needs[node] ?? []) {
        if (placed.has(next)) continue;
        columns[next] = Math.max(columns[next] as number, (columns[node] as number) + 1);
        if (--(waiting[next] as number) === 0) queue.push(next);
      }
    }
  };
  for (const node of nodes.keys()) if (!waiting[node]) placeFrom(node);
  for (const node of nodes.keys()) placeFrom(node);
  // One that nothing needs moves up to its nearest dependency, which keeps its arrows short.
  const needed = new Set(edges.map((edge) => edge._to));
  return columns.map((column, node) =>
    needed.has(node) || !needs[node]?.length
      ? column
      : Math.min(...needs[node].map((next) => columns[next] as number)) - 1,
  );
};

/** One node and all that it needs. */
export const subgraph = ({ _nodes: nodes, _edges: edges }: Graph, start: number): Graph => {
  const indexes = new Map([[start, 0]]);
  const kept: Graph['_edges'] = [];
  for (const [node, from] of indexes) {
    for (const edge of edges.filter((each) => each._from === node)) {
      kept.push({ ...edge, _from: from, _to: remember(indexes, edge._to, () => indexes.size) });
    }
  }
  return { _nodes: [...indexes.keys()].flatMap((node) => nodes[node] ?? []), _edges: kept };
};
