import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Graph, GraphNode } from '../debug/graph.js';
import { distinctName } from '../debug/services.js';
import { type Caption, captionsOf } from './captions.js';
import { Drawing } from './drawing.js';
import { Enlarged } from './enlarged.js';
import { layOut } from './layout.js';
import { firstCentre, neighbourhood } from './neighbourhood.js';
import { NoServices } from './service-list.js';
import { button, muted, type Style } from './styles.js';

/** A unique title for each node. The user's choice is kept as a title, because each snapshot has new nodes. */
const titlesOf = ({ _nodes: nodes }: Graph): string[] => {
  const counts = new Map<string, number>();
  return nodes.map(({ _name: name, _row: row }) => {
    const title = (row && distinctName(row) ? `${name}: ${row.implementation}` : name) || '(unnamed)';
    const count = (counts.get(title) ?? 0) + 1;
    counts.set(title, count);
    return count > 1 ? `${title} (${count})` : title;
  });
};

interface GraphViewProps {
  graph: Graph;
  /** The title of the node in the middle, or empty for every service. */
  chosen: string | undefined;
  choose(title: string | undefined): void;
}

export const GraphView = ({ graph, chosen, choose }: GraphViewProps): VNode => {
  const [isEnlarged, setEnlarged] = useState(false);
  const titles = titlesOf(graph);
  const isKept = chosen === '' || titles.includes(chosen as string);
  const centre = isKept ? titles.indexOf(chosen as string) : firstCentre(graph);
  const shown = centre < 0 ? graph : neighbourhood(graph, centre);
  const allCaptions = captionsOf(graph);
  const captions = shown._nodes.map((node) => allCaptions.get(node) as Caption);
  // Each event brings a new snapshot, and laying out a large graph is slow.
  const layout = useMemo(() => layOut(shown, captions), [JSON.stringify([captions, shown._edges])]);
  if (!titles.length) return <NoServices />;

  const controls = (
    <label style={{ display: 'flex', alignItems: 'center', gap: '6px', flex: 1, minWidth: '10em' }}>
      Show
      <select
        style={{ font: 'inherit', minWidth: 0, width: 'auto' }}
        value={titles[centre] ?? ''}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <option value="">every service</option>
        {[...titles].sort().map((title) => (
          <option key={title} value={title}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
  const pick = (node: GraphNode): void => choose(titles[graph._nodes.indexOf(node)]);
  const draw = (size: Style): VNode => (
    <Drawing
      graph={shown}
      captions={captions}
      layout={layout}
      centre={graph._nodes[centre]}
      size={size}
      onPick={pick}
    />
  );

  return (
    <>
      <div style={{ display: 'flex', gap: '6px' }}>
        {controls}
        <button type="button" style={button(true)} onClick={() => setEnlarged(true)}>
          Enlarge
        </button>
      </div>
      <p style={{ margin: '8px 0', ...muted }}>
        An arrow points to what a service needs; a dashed one resolves later. Green is built, and blue is a decorator.
        Click a box to see its neighbours.
      </p>
      {isEnlarged ? (
        <Enlarged layout={layout} controls={controls} draw={draw} onClose={() => setEnlarged(false)} />
      ) : (
        draw({ width: '100%', maxWidth: `${layout.width}px` })
      )}
    </>
  );
};
