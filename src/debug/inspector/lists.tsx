import type { VNode } from 'preact';
import type { ServiceRow } from '../inspect.js';
import { distinctName } from '../services.js';
import { labelOf, type ScopeItem } from './labels.js';
import type { Moment } from './snapshot.js';
import { accent, button, colours, muted, plainList, type Style, tint } from './styles.js';

interface ScopeTreeProps {
  scopes: ScopeItem[];
  selected: number;
  onSelect(id: number): void;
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
          onClick={() => onSelect(scope._id)}
        >
          {labelOf(scope)}
        </button>
      </li>
    ))}
  </ul>
);

const cell: Style = {
  padding: '5px 8px 5px 0',
  borderTop: `1px solid ${tint(12)}`,
  textAlign: 'start',
  verticalAlign: 'top',
};

const stateOf = ({ built, lifetime }: ServiceRow): string => {
  if (built) return lifetime === 'value' ? 'given' : 'built';
  return /^(transient|perResolve|composite)$/.test(lifetime) ? 'on request' : 'not built';
};

const detailOf = (row: ServiceRow): string =>
  [distinctName(row), row.decorators && `in ${row.decorators}`, row.module && `from ${row.module}`]
    .filter(Boolean)
    .join(' · ');

export const NoServices = (): VNode => <p style={muted}>This scope has no services of its own.</p>;

export const ServiceTable = ({ rows }: { rows: ServiceRow[] }): VNode =>
  rows.length ? (
    <table
      aria-label="Services"
      style={{ width: '100%', borderCollapse: 'collapse', font: 'inherit', color: 'inherit' }}
    >
      <thead>
        <tr>
          {['Service', 'Lifetime', 'State'].map((title) => (
            <th key={title} scope="col" style={{ ...cell, borderTop: 'none', ...muted }}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            <td style={{ ...cell, overflowWrap: 'anywhere' }}>
              <strong>{row.token}</strong>
              <div style={{ fontSize: '11px', ...muted }}>{detailOf(row)}</div>
            </td>
            <td style={cell}>{row.lifetime}</td>
            <td style={{ ...cell, whiteSpace: 'nowrap', ...(row.built ? { color: accent(colours.green) } : muted) }}>
              {stateOf(row)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  ) : (
    <NoServices />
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
    <li style={{ ...cell, display: 'grid', gridTemplateColumns: '5.2em 1fr', overflowWrap: 'anywhere' }}>
      <span style={{ color: accent(colours[colour]), fontWeight: 600 }}>{verb} </span>
      <span>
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
