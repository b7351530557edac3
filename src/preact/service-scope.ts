import { type ComponentChildren, h, type VNode } from 'preact';
import { withEdition } from '../checks/hot-reload.js';
import { noteLooks, watchList } from '../checks/list-changes.js';
import { ScopeNode } from '../core/scope.js';
import type { Registration, Registrations, Scope } from '../core/types.js';
import { type ComponentScope, liveValues } from '../seams/components.js';
import { entriesIn } from '../seams/entries.js';
import { isCallbackEntry, type LatestList, withStandIns } from '../ui/callbacks.js';
import { isSameList } from '../ui/lists.js';
import { ScopeContext } from './context.js';
import { type Held, type Holder, useHeld } from './held.js';
import type { Element } from './internals.js';
import { own } from './release.js';
import { useMount } from './use-mount.js';

/** The props of `ServiceScope`. */
export interface ServiceScopeProps {
  /** The registrations. When they change, a new scope is opened and the old one is disposed. An inline array is fine. */
  provide?: Registrations;
  tag?: unknown;
  children?: ComponentChildren;
}

interface ScopeOwner extends Holder {
  /** Set once one of its scopes has had an `onMount`. */
  _hasEffect?: unknown;
  /** What it rendered last, and the entries that it had then. */
  _last?: [element: Element, entries: Registration[]];
}

const hidesTree = (element: Element | null | undefined): unknown =>
  element?.__c?.state?.__a || (element?.__k as Element[] | undefined)?.some(hidesTree);

/**
 * The key of the provider, which stays the same so that the children stay mounted. There is one exception. Preact renders
 * the components that a `Suspense` hides once more, even if they are being replaced. If the new scope lacks a token, those
 * would fail, so then the key changes.
 */
const keyFor = (held: Held): unknown => {
  const [element, before] = (held._owner as ScopeOwner)._last ?? [];
  const scope = held._scope as Scope;
  if (element?.props.value === scope) return element.key;
  const hasLostToken = before?.some(({ _token: token }) => token && !scope.has(token));
  return hasLostToken && hidesTree(element) ? held : element?.key;
};

/** Hands the scope its `live` values, and runs its `onMount` entries. */
const useScopeEffects = (held: Held, entries: Registration[]): void => {
  const owner: ScopeOwner = held._owner;
  const scope = held._scope as ComponentScope;
  if (liveValues._take) owner.__h?.push(liveValues._take(scope, held._purpose as Registration[], entries));
  // An effect in each row would slow a long list. Preact lets a component add its last hooks in a later render.
  owner._hasEffect ||= scope._mount;
  if (owner._hasEffect) useMount(scope);
};

/**
 * Opens a child of the enclosing scope, or a root if there is none. It disposes that scope after unmount, or when a
 * changed list has opened another.
 * @example <ServiceScope provide={[singleton(Form, [OrderId]), value(OrderId, id)]}><OrderForm /></ServiceScope>
 */
export const ServiceScope = ({ provide, tag, children }: ServiceScopeProps): VNode => {
  const component = CHECKED ? useHeld(0) : undefined;
  const entries = CHECKED ? withEdition(component as Held, provide) : entriesIn(provide);
  const held = useHeld(entries, isSameList) as Held & LatestList;
  held._latest = entries;
  if (CHECKED && !held._scope) noteLooks(entries);
  held._scope ??= own(
    held._owner,
    new ScopeNode(entries.some(isCallbackEntry) ? withStandIns(provide, held) : provide, tag, held._parent),
  );
  if (CHECKED) watchList(component as Held, held, entries);
  if (USES.effects) useScopeEffects(held, entries);
  if (!USES.hiddenTrees) return h(ScopeContext.Provider, { value: held._scope }, children) as VNode;
  const element = h(ScopeContext.Provider, { key: keyFor(held), value: held._scope }, children) as VNode as Element;
  (held._owner as ScopeOwner)._last = [element, entries];
  return element;
};
