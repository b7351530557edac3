import { type ComponentChildren, type Context, createContext, h, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { hasMounts } from '../core/extend/flags.js';
import type { Scope } from '../core/types.js';
import { checkOverrides } from '../dev/components.js';
import { checkScope } from '../dev/registrations.js';
import { useMount } from './effects.js';

export const ScopeContext: Context<Scope | undefined> = /* @__PURE__ */ createContext<Scope | undefined>(undefined);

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
