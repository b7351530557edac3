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
  /**
   * The services to register. If they change, the component creates a new scope and disposes the old one. You can pass
   * an inline array.
   */
  provide?: Registrations;
  /** A label for the scope, by which `scopedTo(tag)` finds it. */
  tag?: unknown;
  children?: React.ReactNode;
}

/** The props of `ServiceProvider`. */
export interface ServiceProviderProps {
  /** The container or scope to provide. You dispose it yourself. */
  scope: Scope;
  children?: React.ReactNode;
}

type PrepareRetry = (state: HookState, children: React.ReactNode) => React.ReactNode;

/**
 * Lets a new provider continue from an earlier attempt, and returns what it renders as its children. The first load
 * that suspends sets this, so apps without `useAsyncService` ship none of that code.
 */
let prepareRetry: PrepareRetry | undefined;

export const setPrepareRetry = (prepare: PrepareRetry): void => {
  prepareRetry = prepare;
};

/** Renders a provider for a hook state. A `ServiceScope` also passes the `list` of the current render. */
export const useProvider = (state: HookState, children: React.ReactNode, list?: Registrations): React.ReactElement => {
  // These conditional hooks are safe: a mounted provider never starts or stops being the outermost.
  if (USES.server && !state._parent) useClientCheck(state);
  let content = prepareRetry ? prepareRetry(state, children) : children;
  if (liveValues)
    content = liveValues._feed(
      React as ReactApi,
      state._props?._registrations,
      list,
      state._isMounted,
      () => scopeOf(state),
      content,
    );
  if (!state._parent) {
    const [appended, append] = React.useState<React.ReactElement>();
    state._append = append;
    return React.createElement(ScopeContext.Provider, { value: state }, content, appended);
  }
  return React.createElement(ScopeContext.Provider, { value: state }, content);
};

/**
 * Creates a scope for the components inside it. The new scope is a child of the scope around it, or a root scope if
 * there is none. It is disposed when the component unmounts, or when a change to `provide` replaces it.
 * @example <ServiceScope provide={[singleton(Form, [OrderId]), value(OrderId, id)]}><OrderForm /></ServiceScope>
 */
export function ServiceScope(this: unknown, { provide, tag, children }: ServiceScopeProps): React.ReactElement {
  if (CHECKED) checkCompatSuspense(this);
  if (CHECKED) checkNotAwaited(provide, tag);
  const component = CHECKED ? React.useRef(0) : undefined;
  const list = CHECKED ? withEdition(component as object, provide) : provide;
  const state = useHookState(list, USES.changingLists ? isSameList : Object.is);
  if (!state._props) {
    state._props = { _registrations: provide, _tag: tag, _latest: provide };
    if (USES.changingLists) state._props._registrations = withStandIns(provide, state._props);
  }
  // Until the first commit, follow the list of each render. The state may be left from an abandoned transition, whose
  // callbacks must not be called.
  if (USES.changingLists && !state._isMounted) state._props._latest = provide;
  state._id = React.useId();
  if (CHECKED) {
    watchList(component as object, state, provide);
    useLoopCheck(state);
  }
  return useProvider(state, children, provide);
}

/**
 * Provides a scope that you have created to the components inside it. It never disposes that scope.
 * @example root.render(<ServiceProvider scope={container}><App /></ServiceProvider>)
 */
export const ServiceProvider = ({ scope, children }: ServiceProviderProps): React.ReactElement => {
  const state = useHookState(scope, Object.is);
  if (CHECKED) {
    checkScope(scope, '<ServiceProvider>');
    const above = state._parent;
    // The check runs in an effect, so that it opens no scope in a render that React discards.
    React.useEffect(() => checkOverrides(above && scopeOf(above), scope), [above, scope]);
  }
  state._scope = scope;
  return useProvider(state, children);
};
