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
  /**
   * The services to register. If they change, the component creates a new scope and disposes the old one. You can pass
   * an inline array.
   */
  provide?: Registrations;
  /** A label for the scope, by which `scopedTo(tag)` finds it. */
  tag?: unknown;
  children?: ComponentChildren;
}

/**
 * Creates a scope for the components inside it. The new scope is a child of the scope around it, or a root scope if
 * there is none. It is disposed when the component unmounts, or when a change to `provide` replaces it.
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
  // Add effects only for a scope with `onMount`, since they would slow down a page with many scopes. Preact allows the
  // last hooks of a component to be conditional.
  if (hasMounts && scope._mount) useMount(scope);
  const provider = h(ScopeContext.Provider, { value: scope }, children) as VNode;
  if (USES.changingLists && USES.hiddenTrees) keyProvider(state, provider);
  return provider;
};

/** The props of `ServiceProvider`. */
export interface ServiceProviderProps {
  /** The container or scope to provide. You dispose it yourself. */
  scope: Scope;
  children?: ComponentChildren;
}

/**
 * Provides a scope that you have created to the components inside it. It never disposes that scope.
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
