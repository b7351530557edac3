import * as React from 'react';
import { withStandIns } from '../components/callbacks.js';
import { isSameList } from '../components/lists.js';
import { liveValues, type ReactApi } from '../components/scopes.js';
import type { Registrations, Scope } from '../core/types.js';
import { checkOverrides } from '../dev/components.js';
import { withEdition } from '../dev/hot-reload.js';
import { watchList } from '../dev/list-changes.js';
import { checkScope } from '../dev/registrations.js';
import { checkNotAwaited } from '../dev/routes.js';
import { checkCompatSuspense } from '../dev/suspense.js';
import { ScopeContext, scopeOf, useClientCheck, useHookState } from './hook-state.js';
import type { HookState } from './model.js';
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

type PrepareRetry = (state: HookState, children: React.ReactNode) => React.ReactNode;

/** Gives what a provider that may be a retry renders for its children. The first load sets it, so others ship no call. */
let prepareRetry: PrepareRetry | undefined;

export const setPrepareRetry = (prepare: PrepareRetry): void => {
  prepareRetry = prepare;
};

/** `list` is that of this render, if the provider is a `ServiceScope`. */
export const useProvider = (state: HookState, children: React.ReactNode, list?: Registrations): React.ReactElement => {
  // Whether a provider is the outermost never changes, so neither does the order of hooks.
  if (USES.server && !state._parent) useClientCheck(state);
  let content = prepareRetry ? prepareRetry(state, children) : children;
  if (liveValues)
    content = liveValues._feed(
      React as ReactApi,
      state._props?._list,
      list,
      state._isMounted,
      () => scopeOf(state),
      content,
    );
  if (!state._parent) {
    const [appended, append] = React.useState<React.ReactElement>();
    state._append = append;
    content = React.createElement(React.Fragment, null, content, appended);
  }
  return React.createElement(ScopeContext.Provider, { value: state }, content);
};

/**
 * Opens a child of the enclosing scope, or a root if there is none. It disposes that scope after unmount, or when a
 * changed list has opened another.
 * @example <ServiceScope provide={[singleton(Form, [OrderId]), value(OrderId, id)]}><OrderForm /></ServiceScope>
 */
export function ServiceScope(this: unknown, { provide, tag, children }: ServiceScopeProps): React.ReactElement {
  if (CHECKED) checkCompatSuspense(this);
  if (CHECKED) checkNotAwaited(provide, tag);
  const component = CHECKED ? React.useRef(0) : undefined;
  const list = CHECKED ? withEdition(component as object, provide) : provide;
  const state = useHookState(list, USES.changingLists ? isSameList : Object.is);
  if (!state._props) {
    state._props = { _list: provide, _tag: tag, _latest: provide };
    if (USES.changingLists) state._props._list = withStandIns(provide, state._props);
  }
  // A cell that was never committed may be left from an abandoned transition, whose callbacks must not be called.
  if (USES.changingLists && !state._isMounted) state._props._latest = provide;
  state._id = React.useId();
  if (CHECKED) {
    watchList(component as object, state, provide);
    useLoopCheck(state);
  }
  return useProvider(state, children, provide);
}

/**
 * Offers an existing scope to the components inside. It never disposes it.
 * @example root.render(<ServiceProvider scope={container}><App /></ServiceProvider>)
 */
export const ServiceProvider = ({ scope, children }: ServiceProviderProps): React.ReactElement => {
  const state = useHookState(scope, Object.is);
  if (CHECKED) {
    checkScope(scope, '<ServiceProvider>');
    const above = state._parent;
    // In an effect, so that a render which React drops opens no scope for this.
    React.useEffect(() => checkOverrides(above && scopeOf(above), scope), [above, scope]);
  }
  state._scope = scope;
  return useProvider(state, children);
};
