import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Graph, GraphNode } from '../graph.js';
import { distinctName } from '../services.js';
import { columnsOf, subgraph } from './layout.js';
import { accent, colours, muted, tint } from './styles.js';

const box = { width: 132, height: 38, across: 176, down: 48 };

const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

const NodeBox = ({ node: { _name: name, _row: row }, x, y }: { node: GraphNode; x: number; y: number }): VNode => (
  <g transform={`translate(${x} ${y})`}>
    <title>{row ? `${name}: ${row.implementation}, ${row.lifetime}` : `${name} is not registered here`}</title>
    <rect
      width={box.width}
      height={box.height}
      rx={7}
      style={{
        fill: 'color-mix(in srgb, currentColor 6%, Canvas)',
        stroke: !row ? accent(colours.red) : row.built ? accent(colours.green) : tint(35),
        strokeDasharray: row ? 'none' : '4 3',
      }}
    />
    <text x={8} y={16} fill="currentColor" style={{ fontSize: '12px', fontWeight: 600 }}>
      {shorten(name, 17)}
    </text>
    <text x={8} y={30} fill="currentColor" style={{ fontSize: '10px', ...muted }}>
      {shorten(row?.lifetime === 'alias' ? `alias of ${row.implementation}` : (row?.lifetime ?? 'missing'), 23)}
    </text>
  </g>
);

const Drawing = ({ graph }: { graph: Graph }): VNode => {
  const heights: number[] = [];
  const spots = columnsOf(graph).map((column) => {
    heights[column] = (heights[column] ?? 0) + 1;
    return { x: 1 + column * box.across, y: 1 + (heights[column] - 1) * box.down };
  });
  const spotOf = (index: number): { x: number; y: number } => spots[index] ?? { x: 0, y: 0 };
  const width = spots.reduce((most, { x }) => Math.max(most, x), 0) + box.width + 24;
  const height = spots.reduce((most, { y }) => Math.max(most, y), 0) + box.height + 2;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can scroll it only if it takes focus
    <div tabIndex={0} style={{ overflow: 'auto', maxHeight: '70vh' }}>
      <svg
        role="img"
        aria-label="Dependency graph"
        width={width}
        height={height}
        style={{ display: 'block', maxWidth: 'none' }}
      >
        {graph._edges.map((edge) => {
          const [x1, y1] = [spotOf(edge._from).x + box.width, spotOf(edge._from).y + box.height / 2];
          const [x2, y2] = [spotOf(edge._to).x, spotOf(edge._to).y + box.height / 2];
          return (
            <g key={`${edge._from} ${edge._to} ${edge._label}`} fill="none" style={{ stroke: tint(45) }}>
              <title>{edge._label || 'needs'}</title>
              <path
                d={`M${x1} ${y1}C${x1 + 28} ${y1} ${x2 - 28} ${y2} ${x2} ${y2}`}
                style={{ strokeDasharray: edge._deferred ? '4 3' : 'none' }}
              />
              <path d={`M${x2 - 5} ${y2 - 3}l5 3l-5 3`} />
            </g>
          );
        })}
        {graph._nodes.map((node, index) => (
          <NodeBox key={index} node={node} {...spotOf(index)} />
        ))}
      </svg>
    </div>
  );
};

const titleOf = ({ _name: name, _row: row }: GraphNode): string =>
  row && distinctName(row) ? `${name}: ${row.implementation}` : name;

export const GraphView = ({ graph }: { graph: Graph }): VNode => {
  const [chosen, choose] = useState('');
  const titles = graph._nodes.map(titleOf);
  const start = titles.indexOf(chosen);
  return (
    <>
      <label>
        Start from{' '}
        <select
          style={{ font: 'inherit', maxWidth: '70%' }}
          value={titles[start] ?? ''}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <option value="">every service</option>
          {[...new Set(titles)].sort().map((title) => (
            <option key={title} value={title}>
              {title}
            </option>
          ))}
        </select>
      </label>
      <p style={{ margin: '8px 0', ...muted }}>A dashed arrow resolves later. Green is built.</p>
      <Drawing graph={start < 0 ? graph : subgraph(graph, start)} />
    </>
  );
};
