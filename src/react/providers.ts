import * as React from 'react';
import { editionOf } from '../checks/editions.js';
import { checkOverrides, checkProvide } from '../checks/provide.js';
import { checkScope } from '../checks/registrations.js';
import type { Registrations, Scope } from '../core/types.js';
import { servesEdition, servesList } from '../ui/lists.js';
import { type Cell, CellContext, scopeOf, useCell } from './cell.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** Read when the scope opens. A list that brings a new token opens a new scope, and so does a new `key`. */
  provide?: Registrations;
  tag?: unknown;
  children?: React.ReactNode;
  /** @internal The key of a route's visit. */
  _visit?: string;
}

/** The props of `ServiceProvider`. */
export interface ServiceProviderProps {
  scope: Scope;
  children?: React.ReactNode;
}

/** A hook that gives what a `ServiceScope` should render in place of its children, if anything. */
export type UseRetry = (cell: Cell) => React.ReactElement | undefined;

/** `useAsyncService` sets this while React may retry a render that it has dropped. */
export const retries: { _use?: UseRetry | undefined } = {};

const currentRetry = (): UseRetry | undefined => retries._use;

/** A server cannot start transitions, and gives every caller the same stub. It may have a fake `window`. */
const useIsClient = (): unknown => {
  const [, first] = React.useTransition();
  const [, second] = React.useTransition();
  return first !== second && globalThis.window;
};

const useProvider = (cell: Cell, children: React.ReactNode): React.ReactElement => {
  // Only the outermost provider has to ask. Whether it is that one never changes, so neither does the order of hooks.
  if (!cell._parent) cell._isClient = useIsClient();
  return React.createElement(CellContext.Provider, { value: cell }, children);
};

/**
 * Opens a child of the enclosing scope, or a root if there is none, and disposes it after unmount.
 * @example <ServiceScope provide={[scoped(Form), value(OrderId, id)]} key={id}><OrderForm /></ServiceScope>
 */
export const ServiceScope = (props: ServiceScopeProps): React.ReactElement => {
  const { provide } = props;
  const cell = CHECKED
    ? useCell({ _list: provide, _edition: editionOf(React.useRef(0), provide) }, servesEdition)
    : useCell(provide, servesList);
  if (CHECKED) checkProvide(cell, provide);
  cell._props ??= { provide, tag: props.tag, _visit: props._visit };
  const provider = useProvider(cell, props.children);
  // While React hydrates, this id is the same at each try. Otherwise it is never the same.
  const id = React.useId();
  cell._id = props._visit ?? id;
  // Only a first render can be a retry, so that render decides whether this hook is called.
  const [useRetry] = React.useState(currentRetry);
  return useRetry?.(cell) ?? provider;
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
