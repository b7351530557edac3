// Places a graph's boxes and routes its arrows, with dagre.

import { Graph as Dagre, layout } from '@dagrejs/dagre';
import type { Graph } from '../debug/graph.js';
import type { Caption } from './captions.js';
import { isSmall } from './neighbourhood.js';

export interface Point {
  x: number;
  y: number;
}

/** A box, at its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Layout {
  width: number;
  height: number;
  /** One box for each node. */
  boxes: Box[];
  /** One route for each edge, from the service to its dependency: a start, and then three points for each cubic curve. */
  routes: Point[][];
}

export const lineHeight = 13;

/** The gap between a decorator's outline and the box inside it, without the height of its label. */
export const layerGap = 4;

const sizeOf = ({ lines, layers }: Caption): Box => {
  const widths = [...lines, ...layers].map((line, index) => line.length * (index ? 5.6 : 7.8));
  return {
    x: 0,
    y: 0,
    width: Math.max(...widths) + 14 + layers.length * 2 * layerGap,
    height: 10 + lines.length * lineHeight + layers.length * (lineHeight + 2 * layerGap),
  };
};

/** Joins points by curves that start and end horizontally. */
const curvesThrough = (points: Point[]): Point[] =>
  points.flatMap((to, index) => {
    const from = points[index - 1];
    return from ? [{ x: (from.x + to.x) / 2, y: from.y }, { x: (from.x + to.x) / 2, y: to.y }, to] : to;
  });

const loopAt = ({ x, y, width }: Box): Point[] =>
  [
    [0, -14],
    [20, -22],
    [20, 0],
    [0, -7],
  ].map(([across = 0, down = 0]) => ({ x: x + width / 2 + across, y: y + down }));

/**
 * Routes one arrow. dagre's own route aims at a box's centre, through any box in the way, so only its heights are used.
 * The arrow crosses each column level at that height, its lane, and curves between columns. An arrow that points
 * backwards is drawn a little lower, so that it does not cover a forward one.
 */
const routeOf = (from: Box, to: Box, lanes: Point[], columns: Map<number, number>): Point[] => {
  const way = Math.sign(to.x - from.x);
  const drop = way < 0 ? 10 : 0;
  const crossings = lanes.slice(1, -1).flatMap(({ x, y }) => {
    const width = columns.get(x);
    return width ? [-way, way].map((side) => ({ x: x + (side * width) / 2, y })) : [];
  });
  const start = { x: from.x + (way * from.width) / 2, y: from.y + drop };
  const end = { x: to.x - (way * to.width) / 2, y: to.y + drop };
  // The last stretch is straight, so that the arrowhead lines up with it.
  return curvesThrough([start, ...crossings, { x: end.x - way * 7, y: end.y }, end]);
};

const layOutAcross = (sizes: Box[], edges: Graph['_edges']): Layout => {
  const graph = new Dagre({ multigraph: true });
  const ranksep = Math.min(30 + edges.length, 160);
  graph.setGraph({ rankdir: 'LR', nodesep: 10, edgesep: 6, ranksep, marginx: 4, marginy: 4 });
  for (const [index, size] of sizes.entries()) graph.setNode(`${index}`, { ...size });
  const ids = edges.map((edge, index) => ({ v: `${edge._from}`, w: `${edge._to}`, name: `${index}` }));
  for (const id of ids) if (id.v !== id.w) graph.setEdge(id, {});
  layout(graph);

  const boxes: Box[] = sizes.map((_, index) => graph.node(`${index}`));
  const columns = new Map<number, number>();
  for (const { x, width } of boxes) columns.set(x, Math.max(columns.get(x) ?? 0, width));
  for (const box of boxes) box.width = columns.get(box.x) as number;
  const routes = ids.map((id) =>
    id.v === id.w
      ? loopAt(graph.node(id.v))
      : routeOf(graph.node(id.v), graph.node(id.w), graph.edge(id).points, columns),
  );
  const corners = [
    ...boxes.map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 })),
    ...routes.flat(),
  ];
  const extent = (axis: keyof Point): number => corners.reduce((most, point) => Math.max(most, point[axis]), 0) + 4;
  return { width: extent('x'), height: extent('y'), boxes, routes };
};

const turn = ({ x, y, width, height }: Box): Box => ({ x: y, y: x, width: height, height: width });

/** Lays a graph out from left to right, or downwards if it is small and that is narrower. */
export const layOut = (graph: Graph, captions: Caption[]): Layout => {
  const edges = graph._edges;
  const across = layOutAcross(captions.map(sizeOf), edges);
  const down = isSmall(graph) && layOutAcross(captions.map(sizeOf).map(turn), edges);
  if (!down || down.height >= across.width) return across;
  const routes = down.routes.map((route) => route.map(({ x, y }) => ({ x: y, y: x })));
  return { width: down.height, height: down.width, boxes: down.boxes.map(turn), routes };
};
