import * as React from 'react';
import { withEdition } from '../checks/hot-reload.js';
import { noteLooks, watchList } from '../checks/list-changes.js';
import { checkOverrides } from '../checks/provide.js';
import { checkScope } from '../checks/registrations.js';
import type { Registration, Registrations, Scope } from '../core/types.js';
import { liveValues, type ReactApi } from '../seams/components.js';
import { entriesIn } from '../seams/entries.js';
import { isCallbackEntry, withStandIns } from '../ui/callbacks.js';
import { isSameList } from '../ui/lists.js';
import { type Cell, CellContext, type ScopeProps, scopeOf, useCell, useClientCheck } from './cell.js';
import { useLoopCheck } from './suspense/loop-check.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** The registrations. When they change, a new scope is opened and the old one is disposed. An inline array is fine. */
  provide?: Registrations;
  tag?: unknown;
  children?: React.ReactNode;
}

/** The props of `ServiceProvider`. */
export interface ServiceProviderProps {
  scope: Scope;
  children?: React.ReactNode;
}

/** The cell of a `ServiceScope` or a `ServiceProvider`. */
export interface Provider extends Cell {
  _parent: Provider | undefined;
  /** For a `ServiceScope`, its `useId`. That is the same at each try only while React hydrates. */
  _id?: string;
  /** For the outermost provider: has it render one more element, after its children. */
  _append?: (element: React.ReactElement) => void;
}

/** `_prepare` gives what a provider that may be a retry renders for its children. The first load fills it in. */
export const retries: { _prepare?: (cell: Provider, children: React.ReactNode) => React.ReactNode } = {};

const withLiveValues = (cell: Cell, entries: Registration[], children: React.ReactNode): React.ReactNode => {
  const opened = (cell._props as ScopeProps)._entries;
  return (
    liveValues._feed?.(React as ReactApi, opened, entries, cell._isMounted, () => scopeOf(cell), children) ?? children
  );
};

export const useProvider = (
  cell: Provider,
  children: React.ReactNode,
  entries?: Registration[],
): React.ReactElement => {
  // Whether a provider is the outermost never changes, so neither does the order of hooks.
  if (USES.server && !cell._parent) useClientCheck(cell);
  let content = retries._prepare?.(cell, children) ?? children;
  if (USES.effects && entries) content = withLiveValues(cell, entries, content);
  if (!cell._parent) {
    const [appended, append] = React.useState<React.ReactElement>();
    cell._append = append;
    content = React.createElement(React.Fragment, null, content, appended);
  }
  return React.createElement(CellContext.Provider, { value: cell }, content);
};

/** Notes what a new cell will open its scope with. */
const setProps = (cell: Cell, provide: Registrations, entries: Registration[], tag: unknown): void => {
  if (CHECKED) noteLooks(entries);
  cell._props = { _list: provide, _entries: entries, _latest: entries, _tag: tag };
  if (!entries.some(isCallbackEntry)) return;
  cell._props._list = withStandIns(provide, cell._props);
  cell._onUpdate = (latest: Registration[]) => {
    (cell._props as ScopeProps)._latest = latest;
  };
};

/**
 * Opens a child of the enclosing scope, or a root if there is none. It disposes that scope after unmount, or when a
 * changed list has opened another.
 * @example <ServiceScope provide={[singleton(Form, [OrderId]), value(OrderId, id)]}><OrderForm /></ServiceScope>
 */
export const ServiceScope = ({ provide, tag, children }: ServiceScopeProps): React.ReactElement => {
  const component = CHECKED ? React.useRef(0) : undefined;
  const entries = CHECKED ? withEdition(component as object, provide) : entriesIn(provide);
  const cell: Provider = useCell(entries, isSameList);
  if (!cell._props) setProps(cell, provide, entries, tag);
  // A cell that was never committed may be left from an abandoned transition, whose callbacks must not be called.
  else if (!cell._isMounted) cell._onUpdate?.(entries as never);
  cell._id = React.useId();
  if (CHECKED) {
    React.useInsertionEffect(() => watchList(component as object, cell, entries));
    useLoopCheck(cell);
  }
  return useProvider(cell, children, entries);
};

/**
 * Offers an existing scope to the components inside. It never disposes it.
 * @example root.render(<ServiceProvider scope={container}><App /></ServiceProvider>)
 */
export const ServiceProvider = ({ scope, children }: ServiceProviderProps): React.ReactElement => {
  const cell = useCell(scope, Object.is);
  if (CHECKED) {
    checkScope(scope, '<ServiceProvider>');
    const above = cell._parent;
    // In an effect, so that a render which React drops opens no scope for this.
    React.useEffect(() => checkOverrides(above && scopeOf(above), scope), [above, scope]);
  }
  cell._scope = scope;
  return useProvider(cell, children);
};
