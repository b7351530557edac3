import { type ComponentChildren, h, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { type LatestList, withStandIns } from '../components/callbacks.js';
import { isSameList } from '../components/lists.js';
import { liveValues } from '../components/scopes.js';
import { hasMounts } from '../core/extend/flags.js';
import { ScopeNode } from '../core/scope.js';
import type { Registrations, Scope } from '../core/types.js';
import { checkOverrides } from '../dev/components.js';
import { withEdition } from '../dev/hot-reload.js';
import { watchList } from '../dev/list-changes.js';
import { checkScope } from '../dev/registrations.js';
import { checkNotAwaited } from '../dev/routes.js';
import { useMount } from './effects.js';
import { ScopeContext, useHookState } from './hook-state.js';
import type { HookState } from './model.js';
import { ownScope } from './release.js';
import { keyProvider } from './suspense/provider-key.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** The registrations. When they change, a new scope is opened and the old one is disposed. An inline array is fine. */
  provide?: Registrations;
  tag?: unknown;
  children?: ComponentChildren;
}

/**
 * Opens a child of the enclosing scope, or a root if there is none. It disposes that scope after unmount, or when a
 * changed list has opened another.
 * @example <ServiceScope provide={[singleton(Form, [OrderId]), value(OrderId, id)]}><OrderForm /></ServiceScope>
 */
export const ServiceScope = ({ provide, tag, children }: ServiceScopeProps): VNode => {
  if (CHECKED) checkNotAwaited(provide, tag);
  const component = CHECKED ? useHookState(0) : undefined;
  const list = CHECKED ? withEdition(component as HookState, provide) : provide;
  const state = useHookState(list, USES.changingLists ? isSameList : Object.is) as HookState & LatestList;
  if (CHECKED) watchList(component as HookState, state, provide);
  if (USES.changingLists) state._latest = provide;
  state._scope ??= ownScope(
    state._owner,
    new ScopeNode(USES.changingLists ? withStandIns(provide, state) : provide, tag, state._parent),
  );
  const scope = state._scope;
  if (liveValues) state._owner.__h?.push(liveValues._applyLatest(scope, state._purpose as Registrations, provide));
  // An effect in each row would slow a long list. Preact lets a component's last hooks come and go.
  if (hasMounts && scope._mount) useMount(scope);
  const provider = h(ScopeContext.Provider, { value: scope }, children) as VNode;
  if (USES.changingLists && USES.hiddenTrees) keyProvider(state, provider);
  return provider;
};

/** The props of `ServiceProvider`. */
export interface ServiceProviderProps {
  scope: Scope;
  children?: ComponentChildren;
}

/**
 * Offers an existing scope to the components inside. It never disposes it.
 * @example renderToString(<ServiceProvider scope={requestScope}><App /></ServiceProvider>)
 */
export const ServiceProvider = ({ scope, children }: ServiceProviderProps): VNode => {
  if (CHECKED) {
    checkScope(scope, '<ServiceProvider>');
    checkOverrides(useContext(ScopeContext), scope);
  }
  if (hasMounts) useMount(scope);
  return h(ScopeContext.Provider, { value: scope }, children) as VNode;
};
