import type { VNode } from 'preact';
import type { Graph, GraphEdge, GraphNode } from '../graph.js';
import { type Box, type Layout, linesOf, type Point } from './layout.js';
import { accent, colours, muted, type Style, tint } from './styles.js';

interface BoxProps {
  node: GraphNode;
  box: Box;
  isCentre: boolean;
  onPick(node: GraphNode): void;
}

const NodeBox = ({ node, box: { x, y, width, height }, isCentre, onPick }: BoxProps): VNode => {
  const { _name: name, _row: row } = node;
  const [title, detail] = linesOf(node);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the list above the drawing does the same from a keyboard
    <g
      transform={`translate(${x} ${y})`}
      style={{ cursor: 'pointer', textAnchor: 'middle' }}
      onClick={() => onPick(node)}
    >
      <title>{row ? `${name}: ${row.implementation}, ${row.lifetime}` : `${name} is not registered here`}</title>
      <rect
        x={-width / 2}
        y={-height / 2}
        width={width}
        height={height}
        rx={7}
        style={{
          fill: tint(isCentre ? 16 : 5),
          stroke: !row ? accent(colours.red) : row.built ? accent(colours.green) : tint(35),
          strokeDasharray: row ? 'none' : '4 3',
        }}
      />
      <text y={-2} fill="currentColor" style={{ fontSize: '12px', fontWeight: 600 }}>
        {title}
      </text>
      <text y={11} fill="currentColor" style={{ fontSize: '10px', ...muted }}>
        {detail}
      </text>
    </g>
  );
};

const pathOf = (route: Point[]): string => route.map(({ x, y }, index) => `${'MC'[index] ?? ' '}${x} ${y}`).join('');

const Arrow = ({ edge, route }: { edge: GraphEdge; route: Point[] }): VNode => {
  const [before, tip] = route.slice(-2) as [Point, Point];
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return (
    <g style={{ opacity: 0.6 }}>
      <title>{edge._label || 'needs'}</title>
      <path
        d={pathOf(route)}
        fill="none"
        stroke="currentColor"
        style={{ strokeDasharray: edge._deferred ? '4 3' : 'none' }}
      />
      <path d="M0 0l-7 -3.5v7z" fill="currentColor" transform={`translate(${tip.x} ${tip.y}) rotate(${angle})`} />
    </g>
  );
};

interface DrawingProps {
  graph: Graph;
  layout: Layout;
  centre: GraphNode | undefined;
  size: Style;
  onPick(node: GraphNode): void;
}

export const Drawing = ({ graph, layout, centre, size, onPick }: DrawingProps): VNode => (
  <svg
    role="img"
    aria-label="Dependency graph"
    viewBox={`0 0 ${layout.width} ${layout.height}`}
    style={{ display: 'block', margin: 'auto', flex: 'none', ...size }}
  >
    {graph._edges.map((edge, index) => (
      <Arrow key={index} edge={edge} route={layout.routes[index] as Point[]} />
    ))}
    {graph._nodes.map((node, index) => (
      <NodeBox key={index} node={node} box={layout.boxes[index] as Box} isCentre={node === centre} onPick={onPick} />
    ))}
  </svg>
);
