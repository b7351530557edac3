import { type ComponentChildren, h, type VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { editionOf } from '../checks/editions.js';
import { checkProvide } from '../checks/provide.js';
import { ScopeNode } from '../core/scope.js';
import type { Registrations } from '../core/types.js';
import { type ComponentScope, liveValues } from '../seams/components.js';
import { servesEdition, servesList } from '../ui/lists.js';
import { ScopeContext } from './context.js';
import { type Holder, useHeld } from './held.js';
import { own } from './release.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** Read when the scope opens. A list that brings a new token opens a new scope, and so does a new `key`. */
  provide?: Registrations;
  tag?: unknown;
  children?: ComponentChildren;
}

interface ScopeOwner extends Holder {
  /** The list that its scope was opened with. */
  _list?: Registrations;
  /** The key of its children. */
  _key?: object;
  /** Set once one of its scopes has had an `onMount`. */
  _hasEffect?: unknown;
}

/** Hands the scope its `live` values, and runs its `onMount` entries. */
const useScopeEffects = (owner: ScopeOwner, scope: ComponentScope, list: Registrations): void => {
  if (liveValues._take) owner.__h?.push(liveValues._take(scope, owner._list, list));
  // An effect in each row would slow a long list. Preact lets a component add a last hook later.
  owner._hasEffect ||= scope._mount;
  if (owner._hasEffect) useEffect(() => scope._mount?.(), [scope]);
};

/**
 * Opens a child of the enclosing scope, or a root if there is none, and disposes it after unmount.
 * @example <ServiceScope provide={[scoped(Form), value(OrderId, id)]} key={id}><OrderForm /></ServiceScope>
 */
export const ServiceScope = ({ provide, tag, children }: ServiceScopeProps): VNode => {
  const held = CHECKED
    ? useHeld({ _list: provide, _edition: editionOf(useHeld(0), provide) }, servesEdition)
    : useHeld(provide, servesList);
  if (CHECKED) checkProvide(held, provide);
  const owner: ScopeOwner = held._owner;
  if (!held._scope) {
    // If a token has gone, the children start afresh. Preact would else render those that a `Suspense` hides once more.
    if (owner._list && !servesList(provide, owner._list)) owner._key = held;
    owner._list = provide;
    held._scope = own(owner, new ScopeNode(provide, tag, held._parent));
  }
  if (USES.effects) useScopeEffects(owner, held._scope, provide);
  return h(ScopeContext.Provider, { key: owner._key, value: held._scope }, children) as VNode;
};
