import { type ComponentChildren, h, type VNode } from 'preact';
import { checkProvide, editionOf } from '../checks/provide.js';
import { ScopeNode } from '../core/scope.js';
import type { Registrations } from '../core/types.js';
import { ScopeContext } from './context.js';
import { useHeld } from './held.js';
import { own } from './release.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** Read at mount. Give the element a new `key` to get a scope with new registrations. */
  provide?: Registrations;
  tag?: unknown;
  children?: ComponentChildren;
}

/**
 * Opens a child of the enclosing scope, or a root if there is none, and disposes it after unmount.
 * @example <ServiceScope provide={[scoped(Form), value(OrderId, id)]} key={id}><OrderForm /></ServiceScope>
 */
export const ServiceScope = ({ provide, tag, children }: ServiceScopeProps): VNode => {
  const held = useHeld(CHECKED ? editionOf(useHeld(0), provide) : 0);
  if (CHECKED) checkProvide(held, provide);
  const value = (held._scope ??= own(held._owner, new ScopeNode(provide, tag, held._parent)));
  return h(ScopeContext.Provider, { value }, children) as VNode;
};
