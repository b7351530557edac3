import { type ComponentChildren, h, type VNode } from 'preact';
import { editionOf } from '../checks/editions.js';
import { checkProvide } from '../checks/provide.js';
import { ScopeNode } from '../core/scope.js';
import type { Registrations } from '../core/types.js';
import { servesEdition, servesList } from '../ui/lists.js';
import { ScopeContext } from './context.js';
import { useHeld } from './held.js';
import { own } from './release.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** Read when the scope opens. A list that brings a new token opens a new scope, and so does a new `key`. */
  provide?: Registrations;
  tag?: unknown;
  children?: ComponentChildren;
}

/**
 * Opens a child of the enclosing scope, or a root if there is none, and disposes it after unmount.
 * @example <ServiceScope provide={[scoped(Form), value(OrderId, id)]} key={id}><OrderForm /></ServiceScope>
 */
export const ServiceScope = ({ provide, tag, children }: ServiceScopeProps): VNode => {
  const held = CHECKED
    ? useHeld({ _list: provide, _edition: editionOf(useHeld(0), provide) }, servesEdition)
    : useHeld(provide, servesList);
  if (CHECKED) checkProvide(held, provide);
  held._scope ??= own(held._owner, new ScopeNode(provide, tag, held._parent));
  return h(ScopeContext.Provider, { value: held._scope }, children) as VNode;
};
