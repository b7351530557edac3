// Writes a React back office for the build check's benchmark. Its modules have the size and the habits of a real app's:
// types, state, effects, handlers, tables, forms and a shared kit of controls. Each section is a lazy route with a scope.

const range = (length) => Array.from({ length }, (_, index) => index);

const fields = ['title', 'customer', 'assignee', 'region', 'reference', 'channel', 'category', 'warehouse'];

/** Between four and eight fields, so that views differ. */
const fieldsOf = (section, view) => fields.slice(0, 4 + ((section + view) % 5));

const controls = { Button: 'button', Panel: 'section', Tag: 'span', Notice: 'aside', Row: 'div', Labelled: 'label' };

const control = (name, tag) => `import type { ComponentProps, ReactNode } from 'react';
import { classes } from '../shared/text';

const variants = { normal: 'border-gray-300', primary: 'border-blue-600 bg-blue-600', danger: 'border-red-600' };

export interface ${name}Props extends ComponentProps<'${tag}'> {
  variant?: keyof typeof variants;
  heading?: ReactNode;
  isBusy?: boolean;
}

export function ${name}({ variant = 'normal', heading, isBusy, className, children, ...others }: ${name}Props) {
  return (
    <${tag} {...others} aria-busy={isBusy} className={classes('${name.toLowerCase()}', variants[variant], className)}>
      {heading && <strong className="block text-sm">{heading}</strong>}
      {isBusy ? <span className="spinner" role="status" /> : children}
    </${tag}>
  );
}
`;

const shared = {
  'shared/http.ts': `export class Http {
  async send<T>(method: string, path: string, body?: object): Promise<T> {
    const response = await fetch(\`/api\${path}\`, { method, body: body && JSON.stringify(body) });
    if (!response.ok) throw new Error(\`\${method} \${path} failed with \${response.status}\`);
    return response.json();
  }
}
`,
  'shared/text.ts': `export const classes = (...names: (string | false | undefined)[]) => names.filter(Boolean).join(' ');
export const formatDate = (time: number) => new Intl.DateTimeFormat('en').format(time);
export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
`,
  'shared/use-request.ts': `import { useEffect, useState } from 'react';
import { messageOf } from './text';

export function useRequest<T>(send: () => Promise<T>, inputs: unknown[]) {
  const [state, setState] = useState<{ data?: T; error?: string; isLoading: boolean }>({ isLoading: true });
  useEffect(() => {
    let isStale = false;
    send().then(
      (data) => isStale || setState({ data, isLoading: false }),
      (error) => isStale || setState({ error: messageOf(error), isLoading: false }),
    );
    return () => {
      isStale = true;
    };
  }, inputs);
  return state;
}
`,
};

const records = (section) => `export interface Ticket {
  id: number;
  stage: (typeof stages)[number];
  changedAt: number;
${fields.map((field) => `  ${field}: string;`).join('\n')}
}

export const stages = ['draft', 'review', 'approved', 'closed'] as const;

export const labels: Record<string, string> = {
${fields.map((field) => `  ${field}: 'The ${field} in section ${section}',`).join('\n')}
};

export function sortedBy(tickets: Ticket[], field: keyof Ticket, isAscending: boolean): Ticket[] {
  const sign = isAscending ? 1 : -1;
  return tickets.toSorted((one, other) => sign * String(one[field]).localeCompare(String(other[field])));
}

export function countByStage(tickets: Ticket[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { stage } of tickets) counts[stage] = (counts[stage] ?? 0) + 1;
  return counts;
}

export function validate(ticket: Partial<Ticket>): Record<string, string> {
  const errors: Record<string, string> = {};
${fields
  .map(
    (field, index) => `  if (!ticket.${field}?.trim()) errors.${field} = \`\${labels.${field}} is required.\`;
  else if (ticket.${field}.length > ${40 + 10 * index}) errors.${field} = \`\${labels.${field}} is too long.\`;`,
  )
  .join('\n')}
  return errors;
}
`;

const service = (section) => `import type { Http } from '../shared/http';
import type { Ticket } from './records';

export class Tickets${section} {
  readonly #cache = new Map<number, Ticket[]>();

  constructor(private readonly http: Http) {}

  async page(number: number): Promise<Ticket[]> {
    const tickets = this.#cache.get(number) ?? (await this.http.send<Ticket[]>('GET', \`/${section}?page=\${number}\`));
    this.#cache.set(number, tickets);
    return tickets;
  }

  async save(ticket: Partial<Ticket>): Promise<void> {
    await this.http.send(ticket.id ? 'PUT' : 'POST', '/${section}', ticket);
    this.#cache.clear();
  }
}
`;

const table = (shown) => ({
  logic: `const [order, setOrder] = useState<{ field: keyof Ticket; isAscending: boolean }>({ field: 'title', isAscending: true });
  const [selected, setSelected] = useState<number[]>([]);
  const rows = useMemo(() => sortedBy(data, order.field, order.isAscending), [data, order]);
  const sortBy = (field: keyof Ticket) => setOrder((old) => ({ field, isAscending: old.field !== field || !old.isAscending }));
  const toggle = (id: number) => setSelected((old) => (old.includes(id) ? old.filter((each) => each !== id) : [...old, id]));

  async function closeSelected() {
    for (const ticket of rows) {
      if (selected.includes(ticket.id)) await submit({ ...ticket, stage: 'closed' });
    }
    setSelected([]);
  }`,
  markup: `<table className="min-w-full divide-y">
        <thead>
          <tr>
${shown
  .map(
    (field) => `            <th aria-sort={order.field === '${field}' ? 'other' : undefined}>
              <Button onClick={() => sortBy('${field}')}>{labels.${field}}</Button>
            </th>`,
  )
  .join('\n')}
          </tr>
        </thead>
        <tbody>
          {rows.map((ticket) => (
            <tr key={ticket.id} className={classes('hover:bg-gray-50', selected.includes(ticket.id) && 'bg-blue-50')}>
              <td>
                <input type="checkbox" checked={selected.includes(ticket.id)} onChange={() => toggle(ticket.id)} />
                <Link to={\`?ticket=\${ticket.id}\`}>{formatDate(ticket.changedAt)}</Link>
              </td>
${shown.map((field) => `              <td className="px-3 py-2">{ticket.${field} || <i>None</i>}</td>`).join('\n')}
            </tr>
          ))}
        </tbody>
      </table>
      {selected.length > 0 && (
        <Button variant="danger" isBusy={isSaving} onClick={closeSelected}>Close {selected.length}</Button>
      )}`,
});

const form = (shown) => ({
  logic: `const [draft, setDraft] = useState<Partial<Ticket>>({ stage: 'draft' });
  const [isTouched, setTouched] = useState(false);
  const errors = useMemo(() => (isTouched ? validate(draft) : {}), [draft, isTouched]);

  async function onSubmit(event: FormEvent) {
    event.preventDefault();
    setTouched(true);
    if (Object.keys(validate(draft)).length === 0) await submit(draft);
  }`,
  markup: `<form className="space-y-4" noValidate onSubmit={onSubmit}>
${shown
  .map(
    (field) => `        <Labelled heading={labels.${field}} variant={errors.${field} ? 'danger' : 'normal'}>
          <input
            className="w-full px-3 py-2"
            value={draft.${field} ?? ''}
            onChange={({ target }) => setDraft({ ...draft, ${field}: target.value })}
          />
          {errors.${field} && <small role="alert">{errors.${field}}</small>}
        </Labelled>`,
  )
  .join('\n')}
        <Row>
          <Button type="submit" variant="primary" isBusy={isSaving}>Save</Button>
          <Button type="reset" onClick={() => setDraft(data[0] ?? {})}>Reset</Button>
        </Row>
      </form>`,
});

const view = (section, number, children) => {
  const { logic, markup } = (number % 3 === 1 ? form : table)(fieldsOf(section, number));
  // Half of the views ask for the service. The others get it from their parent.
  const asks = number % 2 === 0;
  return `${asks ? "import { useService } from 'bough-di/react';" : ''}
import { type FormEvent, useCallback, useMemo, useState } from 'react';
import { Link } from 'react-router';
import { ${Object.keys(controls).join(', ')} } from '../controls';
import { classes, formatDate, messageOf } from '../shared/text';
import { useRequest } from '../shared/use-request';
import { countByStage, labels, sortedBy, stages, type Ticket, validate } from './records';
import { Tickets${section} } from './tickets';
${children.map((child) => `import { View${child} } from './View${child}';`).join('\n')}

interface Props {
  heading: string;
  onSaved?: (ticket: Partial<Ticket>) => void;
  ${asks ? '' : `tickets: Tickets${section};`}
}

export function View${number}({ heading, onSaved${asks ? '' : ', tickets'} }: Props) {
  ${asks ? `const tickets = useService(Tickets${section});` : ''}
  const [page, setPage] = useState(1);
  const [isExpanded, setExpanded] = useState(false);
  const [isSaving, setSaving] = useState(false);
  const [failure, setFailure] = useState<string>();
  const { data = [], error, isLoading } = useRequest(() => tickets.page(page), [tickets, page]);
  const counts = useMemo(() => countByStage(data), [data]);

  const submit = useCallback(
    async (ticket: Partial<Ticket>) => {
      setSaving(true);
      try {
        await tickets.save(ticket);
        onSaved?.(ticket);
      } catch (thrown) {
        setFailure(\`View ${section}.${number} could not save: \${messageOf(thrown)}\`);
      } finally {
        setSaving(false);
      }
    },
    [tickets, onSaved],
  );

  ${logic}

  if (error) return <Notice variant="danger" heading="Could not load">{error}</Notice>;

  return (
    <Panel heading={heading} isBusy={isLoading}>
      <Row className="justify-between">
        {stages.map((stage) => (
          <Tag key={stage} variant={stage === 'review' ? 'primary' : 'normal'}>
            {stage} <b>{counts[stage] ?? 0}</b>
          </Tag>
        ))}
      </Row>
      {failure && <Notice variant="danger" onClick={() => setFailure(undefined)}>{failure}</Notice>}
      ${markup}
      <nav className="flex items-center gap-2" aria-label="Pages">
        <Button disabled={page === 1} onClick={() => setPage(page - 1)}>Previous</Button>
        <span className="tabular-nums">Page {page}</span>
        <Button disabled={data.length < 20} onClick={() => setPage(page + 1)}>Next</Button>
        <Button onClick={() => setExpanded(!isExpanded)}>{isExpanded ? 'Less' : 'More'}</Button>
      </nav>
${children.map((child) => `      {isExpanded && <View${child} heading="Details" ${child % 2 ? 'tickets={tickets} ' : ''}onSaved={() => setPage(1)} />}`).join('\n')}
    </Panel>
  );
}
`;
};

const viewsPerSection = 12;

const sectionFiles = (section) => [
  [`section${section}/records.ts`, records(section)],
  [`section${section}/tickets.ts`, service(section)],
  [
    `section${section}/route.tsx`,
    `import { singleton } from 'bough-di';
import { Http } from '../shared/http';
import { Tickets${section} } from './tickets';
import { View0 } from './View0';

export const provide = [singleton(Tickets${section}, [Http])];
export const Component = () => <View0 heading="Section ${section}" />;
`,
  ],
  ...range(viewsPerSection).map((number) => {
    const children = [1, 2, 3].map((each) => 3 * number + each).filter((child) => child < viewsPerSection);
    return [`section${section}/View${number}.tsx`, view(section, number, children)];
  }),
];

const main = (sections) => `import { createContainer, singleton } from 'bough-di';
import { scopedRouter } from 'bough-di/react-router';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider } from 'react-router';
import { Http } from './shared/http';

const router = scopedRouter(createContainer([singleton(Http)]), createBrowserRouter, [
${range(sections)
  .map((section) => `  { path: '/${section}', lazy: () => import('./section${section}/route') },`)
  .join('\n')}
]);

createRoot(document.body).render(<RouterProvider router={router} />);
`;

/** Gives the app's modules by their paths, and how many requests they make. Each section has fifteen modules. */
export function officeApp(sections) {
  const names = Object.keys(controls);
  const modules = {
    'main.tsx': main(sections),
    ...shared,
    'controls/index.ts': names.map((name) => `export * from './${name}';\n`).join(''),
    ...Object.fromEntries(names.map((name) => [`controls/${name}.tsx`, control(name, controls[name])])),
    ...Object.fromEntries(range(sections).flatMap(sectionFiles)),
  };
  return { modules, requests: (sections * viewsPerSection) / 2 };
}
