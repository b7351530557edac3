import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { rootOf } from '../../core/extend/scopes.js';
import { useHookState } from '../../preact/hook-state.js';
import { useScope } from '../../preact/use-service.js';
import { GraphView } from './graph-view.js';
import { labelOf, noteOrigins, type ScopeItem } from './labels.js';
import { ScopeTree, Timeline } from './lists.js';
import { observe } from './observe.js';
import { ServiceList } from './service-list.js';
import { snapshotOf, type TimelineItem, toTimelineItem } from './snapshot.js';
import { button, muted, tint } from './styles.js';

const views = ['Timeline', 'Services', 'Graph'] as const;
const timelineLength = 200;

/** Gives a ref for the inspector's element. If a render removes what had the focus, the selected scope's button gets it. */
const useKeptFocus = (): RefObject<HTMLElement | null> => {
  const section = useRef<HTMLElement>(null);
  const hasFocus = (): boolean => {
    const page = section.current?.getRootNode() as Document | ShadowRoot | undefined;
    return !!section.current?.contains(page?.activeElement ?? null);
  };
  const hadFocus = hasFocus();
  useLayoutEffect(() => {
    if (!hadFocus || hasFocus()) return;
    section.current?.querySelector<HTMLElement>('[aria-pressed=true]')?.focus({ preventScroll: true });
  });
  return section;
};

/**
 * A live view of the container around it. It shows the scopes, the services and dependency graph of each scope, and
 * what has been built and disposed since the inspector mounted.
 * @example const Inspector = lazy(() => import('bough-di/inspector').then((module) => module.Inspector));
 */
export const Inspector = (): VNode => {
  const root = rootOf(useScope());
  const [timeline, setTimeline] = useState<TimelineItem[]>([]);
  const [selected, setSelected] = useState<ScopeItem>();
  const [view, setView] = useState<(typeof views)[number]>('Timeline');
  // The filter and the chosen box are kept here, so that they survive a switch to another view.
  const [filter, setFilter] = useState('');
  const [chosen, choose] = useState<string>();

  useLayoutEffect(() => {
    const queued: TimelineItem[] = [];
    // Services are built during other components' renders, so the timeline is updated after those renders.
    const flush = (): void => {
      const newest = queued.splice(0).reverse();
      setTimeline((earlier) => [...newest, ...earlier].slice(0, timelineLength));
    };
    // This renders once more, to show what happened between the first render and this effect.
    flush();
    return observe(root, (event) => {
      if (queued.push(toTimelineItem(event)) === 1) queueMicrotask(flush);
    });
  }, [root]);

  const snapshot = snapshotOf(root, selected?._id);
  const element = useHookState(0)._owner.__v;
  // `noteOrigins` walks the whole page, so it is skipped once every scope has a name.
  if (snapshot._scopes.some((scope) => scope._depth && !scope._origin)) noteOrigins(element);
  const hasClosed = selected && selected !== snapshot._selected;
  const section = useKeptFocus();
  const select = (scope: ScopeItem): void => {
    setSelected(scope);
    if (view === 'Timeline') setView('Services');
  };

  return (
    <section ref={section} aria-label="Container inspector" style={{ fontSize: '13px', lineHeight: 1.4 }}>
      <ScopeTree scopes={snapshot._scopes} selected={snapshot._selected._id} onSelect={select} />
      <div role="status" style={muted}>
        {hasClosed && `${labelOf(selected)} has closed, so the root is shown.`}
      </div>
      <div
        style={{
          display: 'flex',
          gap: '2px',
          margin: '10px 0 8px',
          paddingTop: '10px',
          borderTop: `1px solid ${tint(15)}`,
        }}
      >
        {views.map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === view}
            style={button(name === view)}
            onClick={() => setView(name)}
          >
            {name}
          </button>
        ))}
      </div>
      {view === 'Timeline' && <Timeline items={timeline} />}
      {view === 'Services' && <ServiceList rows={snapshot._rows} filter={filter} setFilter={setFilter} />}
      {view === 'Graph' && <GraphView graph={snapshot._graph} chosen={chosen} choose={choose} />}
    </section>
  );
};
