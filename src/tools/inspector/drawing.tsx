import type { VNode } from 'preact';
import type { Graph, GraphEdge, GraphNode } from '../debug/graph.js';
import type { Caption } from './captions.js';
import { type Box, type Layout, layerGap, lineHeight, type Point } from './layout.js';
import { accent, colours, muted, type Style, tint } from './styles.js';

interface BoxProps {
  node: GraphNode;
  caption: Caption;
  box: Box;
  isCentre: boolean;
  onPick(node: GraphNode): void;
}

/** What is left of a box inside its outermost `depth` decorators. */
const insideOf = ({ width, height }: Box, depth: number): Box => ({
  x: -width / 2 + depth * layerGap,
  y: -height / 2 + depth * (lineHeight + layerGap),
  width: width - depth * 2 * layerGap,
  height: height - depth * (lineHeight + 2 * layerGap),
});

const small: Style = { fontSize: '10px', ...muted };

const NodeBox = ({ node, caption: { lines, layers }, box, isCentre, onPick }: BoxProps): VNode => {
  const { _name: name, _row: row } = node;
  const inner = insideOf(box, layers.length);
  const stroke = row?.lifetime === 'decorator' ? accent(colours.blue) : row?.built ? accent(colours.green) : tint(35);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the list above the drawing does the same from a keyboard
    <g
      transform={`translate(${box.x} ${box.y})`}
      style={{ cursor: 'pointer', textAnchor: 'middle' }}
      onClick={() => onPick(node)}
    >
      <title>{row ? `${name}: ${row.implementation}, ${row.lifetime}` : `${name} is not registered here`}</title>
      {layers.map((layer, depth) => (
        <g key={depth}>
          <rect {...insideOf(box, depth)} rx={9} style={{ fill: tint(2), stroke: accent(colours.blue) }} />
          <text y={insideOf(box, depth).y + 12} fill="currentColor" style={small}>
            {layer}
          </text>
        </g>
      ))}
      <rect
        {...inner}
        rx={7}
        style={{
          fill: tint(isCentre ? 16 : 5),
          stroke: row ? stroke : accent(colours.red),
          strokeDasharray: row ? 'none' : '4 3',
        }}
      />
      {lines.map((line, index) => (
        <text
          key={index}
          y={inner.y + 16 + index * lineHeight}
          fill="currentColor"
          style={index ? small : { fontSize: '12px', fontWeight: 600 }}
        >
          {line}
        </text>
      ))}
    </g>
  );
};

const svgPathOf = (route: Point[]): string => route.map(({ x, y }, index) => `${'MC'[index] ?? ' '}${x} ${y}`).join('');

const Arrow = ({ edge, route }: { edge: GraphEdge; route: Point[] }): VNode => {
  const [before, tip] = route.slice(-2) as [Point, Point];
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return (
    <g style={{ opacity: 0.6 }}>
      <title>{edge._label || 'needs'}</title>
      <path
        d={svgPathOf(route)}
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
  captions: Caption[];
  layout: Layout;
  centre: GraphNode | undefined;
  size: Style;
  onPick(node: GraphNode): void;
}

export const Drawing = ({ graph, captions, layout, centre, size, onPick }: DrawingProps): VNode => (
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
      <NodeBox
        key={index}
        node={node}
        caption={captions[index] as Caption}
        box={layout.boxes[index] as Box}
        isCentre={node === centre}
        onPick={onPick}
      />
    ))}
  </svg>
);
