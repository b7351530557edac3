import type { VNode } from 'preact';
import { labelOf, type ScopeItem } from './labels.js';
import type { Moment } from './snapshot.js';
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

const kinds: Record<Moment['_type'], [label: string, colour: keyof typeof colours]> = {
  open: ['opened', 'blue'],
  close: ['closed', 'red'],
  build: ['built', 'green'],
  dispose: ['disposed', 'amber'],
};

const MomentItem = ({ moment }: { moment: Moment }): VNode => {
  const [verb, colour] = kinds[moment._type];
  const scope = labelOf(moment._scope);
  const details = moment._service === undefined ? [] : [moment._implementation, `in ${scope}`, moment._duration];
  return (
    <li style={{ ...cell, display: 'grid', gridTemplateColumns: 'minmax(5.5em, max-content) 1fr', columnGap: '8px' }}>
      <span style={{ color: accent(colours[colour]), fontWeight: 600 }}>{verb} </span>
      <span style={{ overflowWrap: 'anywhere' }}>
        <strong>{moment._service ?? scope}</strong>{' '}
        <span style={{ fontSize: '11px', ...muted }}>{details.filter(Boolean).join(' · ')}</span>
      </span>
    </li>
  );
};

export const Timeline = ({ moments }: { moments: Moment[] }): VNode =>
  moments.length ? (
    <ol aria-label="Timeline" style={plainList}>
      {moments.map((moment) => (
        <MomentItem key={moment._id} moment={moment} />
      ))}
    </ol>
  ) : (
    <p style={muted}>Nothing has been built or disposed since the inspector opened.</p>
  );
