import type { VNode } from 'preact';
import { distinctName } from '../debug/services.js';
import type { Row } from './snapshot.js';
import { accent, cell, colours, muted, tint } from './styles.js';

const detailOf = (row: Row): string =>
  [
    row.lifetime === 'alias' ? `alias of ${row.implementation}` : distinctName(row),
    row.decorators && `in ${row.decorators}`,
    row.module && `from ${row.module}`,
  ]
    .filter(Boolean)
    .join(' · ');

export const NoServices = (): VNode => <p style={muted}>This scope has no services of its own.</p>;

const ServiceTable = ({ rows }: { rows: Row[] }): VNode =>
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
              {row._state}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  ) : (
    <p style={muted}>No service matches.</p>
  );

/** A row matches if it has every word. "built" and "not built" are taken whole, as states. */
const matcherFor = (filter: string): ((row: Row) => boolean) => {
  const wanted = filter.toLowerCase().replace(/\s+/g, ' ');
  const state = /\b(not )?built\b/.exec(wanted)?.[0] ?? '';
  const words = wanted.replace(state, '').split(' ');
  return (row) => {
    const text = [row.token, detailOf(row), row.lifetime, row._state].join(' ').toLowerCase();
    return row._state.startsWith(state) && words.every((word) => text.includes(word));
  };
};

interface ServiceListProps {
  rows: Row[];
  filter: string;
  setFilter(filter: string): void;
}

export const ServiceList = ({ rows, filter, setFilter }: ServiceListProps): VNode => {
  if (!rows.length) return <NoServices />;
  return (
    <>
      <input
        type="search"
        aria-label="Filter services"
        placeholder="Filter services"
        value={filter}
        onInput={(event) => setFilter(event.currentTarget.value)}
        style={{
          boxSizing: 'border-box',
          width: '100%',
          marginBottom: '4px',
          padding: '5px 8px',
          font: 'inherit',
          color: 'inherit',
          background: 'none',
          border: `1px solid ${tint(25)}`,
          borderRadius: '6px',
        }}
      />
      <ServiceTable rows={rows.filter(matcherFor(filter))} />
    </>
  );
};
