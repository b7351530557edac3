import * as React from 'react';
import { editionOf } from '../checks/editions.js';
import { checkOverrides, checkProvide } from '../checks/provide.js';
import { checkScope } from '../checks/registrations.js';
import type { Registrations, Scope } from '../core/types.js';
import { liveValues, type ReactApi } from '../seams/components.js';
import { type EditedList, servesEdition, servesList } from '../ui/lists.js';
import { isAlike } from './alike.js';
import { type Cell, CellContext, scopeOf, useCell, useClientCheck } from './cell.js';
import { useLoopCheck } from './suspense/loop-check.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** Read when the scope opens. A list that brings a new token opens a new scope, and so does a new `key`. */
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

const withLiveValues = (cell: Cell, list: Registrations, children: React.ReactNode): React.ReactNode =>
  liveValues._feed?.(React as ReactApi, cell._props?.provide, list, () => scopeOf(cell), children) ?? children;

export const useProvider = (cell: Provider, children: React.ReactNode, list?: Registrations): React.ReactElement => {
  // Whether a provider is the outermost never changes, so neither does the order of hooks.
  if (USES.server && !cell._parent) useClientCheck(cell);
  let content = retries._prepare?.(cell, children) ?? children;
  if (USES.effects) content = withLiveValues(cell, list, content);
  if (!cell._parent) {
    const [appended, append] = React.useState<React.ReactElement>();
    cell._append = append;
    content = React.createElement(React.Fragment, null, content, appended);
  }
  return React.createElement(CellContext.Provider, { value: cell }, content);
};

/** A cell that was never committed may be left from an abandoned transition, which had other values. */
const hasValues = (cell: Cell, list: Registrations): boolean => cell._isMounted || isAlike(cell._props?.provide, list);

const serves = (opened: Registrations, list: Registrations, cell: Cell): boolean =>
  servesList(opened, list) && hasValues(cell, list);

const servesEdited = (opened: EditedList, now: EditedList, cell: Cell): boolean =>
  servesEdition(opened, now) && hasValues(cell, now._list);

/**
 * Opens a child of the enclosing scope, or a root if there is none, and disposes it after unmount.
 * @example <ServiceScope provide={[scoped(Form), value(OrderId, id)]} key={id}><OrderForm /></ServiceScope>
 */
export const ServiceScope = ({ provide, tag, children }: ServiceScopeProps): React.ReactElement => {
  const cell: Provider = CHECKED
    ? useCell({ _list: provide, _edition: editionOf(React.useRef(0), provide) }, servesEdited)
    : useCell(provide, serves);
  cell._props ??= { provide, tag };
  cell._id = React.useId();
  if (CHECKED) {
    checkProvide(cell, provide);
    useLoopCheck(cell);
  }
  return useProvider(cell, children, provide);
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
