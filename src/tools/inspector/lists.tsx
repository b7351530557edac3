import type { VNode } from 'preact';
import { labelOf, type ScopeItem } from './labels.js';
import type { TimelineItem } from './snapshot.js';
import { accent, button, cell, colours, muted, plainList } from './styles.js';

interface ScopeTreeProps {
  scopes: ScopeItem[];
  selected: number;
  onSelect(scope: ScopeItem): void;
}

export const ScopeTree = ({ scopes, selected, onSelect }: ScopeTreeProps): VNode => (
  <ul aria-label="Scopes" style={plainList}>
    {scopes.map((scope) => (
      <li
        key={scope._id}
        style={{
          display: 'flex',
          alignItems: 'baseline',
          paddingInlineStart: `${Math.max(scope._depth - 1, 0) * 18}px`,
        }}
      >
        {scope._depth > 0 && (
          <span aria-hidden="true" style={{ padding: '0 2px 0 8px', ...muted }}>
            └
          </span>
        )}
        <button
          type="button"
          aria-pressed={scope._id === selected}
          style={{ ...button(scope._id === selected), overflowWrap: 'anywhere' }}
          onClick={() => onSelect(scope)}
        >
          {labelOf(scope)}
        </button>
      </li>
    ))}
  </ul>
);

const kinds: Record<TimelineItem['_type'], [label: string, colour: keyof typeof colours]> = {
  open: ['opened', 'blue'],
  close: ['closed', 'red'],
  build: ['built', 'green'],
  dispose: ['disposed', 'amber'],
};

const TimelineRow = ({ item }: { item: TimelineItem }): VNode => {
  const [verb, colour] = kinds[item._type];
  const scope = labelOf(item._scope);
  const details = item._service === undefined ? [] : [item._implementation, `in ${scope}`, item._duration];
  return (
    <li style={{ ...cell, display: 'grid', gridTemplateColumns: 'minmax(5.5em, max-content) 1fr', columnGap: '8px' }}>
      <span style={{ color: accent(colours[colour]), fontWeight: 600 }}>{verb} </span>
      <span style={{ overflowWrap: 'anywhere' }}>
        <strong>{item._service ?? scope}</strong>{' '}
        <span style={{ fontSize: '11px', ...muted }}>{details.filter(Boolean).join(' · ')}</span>
      </span>
    </li>
  );
};

export const Timeline = ({ items }: { items: TimelineItem[] }): VNode =>
  items.length ? (
    <ol aria-label="Timeline" style={plainList}>
      {items.map((item) => (
        <TimelineRow key={item._id} item={item} />
      ))}
    </ol>
  ) : (
    <p style={muted}>Nothing has been built or disposed since the inspector opened.</p>
  );
