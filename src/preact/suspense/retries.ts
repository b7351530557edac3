// During SSR, Preact retries a suspended component with a new instance. When streaming, it does that for everything
// inside the boundary. This file gives each new instance the hook states of the old one, so that no load starts again.

import { options, toChildArray } from 'preact';
import { remember } from '../../core/table.js';
import type { Scope } from '../../core/types.js';
import { explained } from '../../dev/messages.js';
import { retries } from '../hook-state.js';
import type { Element, Options } from '../internals.js';
import type { HookState, Owner } from '../model.js';

/** An element and its ancestors, each with its position among its siblings. */
type ElementPath = [element: Element, position: number][];

/** What one SSR request has saved for its retries. */
interface RetryCache {
  /** The hook states of each component, with the component's path in the tree. */
  _saved: Map<HookState[], ElementPath>;
  /** The hooks that have suspended and have not been rendered since. */
  _suspended: Set<HookState>;
  /** How many loads have finished without a retry reading them. */
  _abandonedLoads: number;
}

/** The cache of a request, by each scope that one of its components has opened. */
const cacheByOwnScope = /* @__PURE__ */ new WeakMap<Scope, RetryCache>();

/**
 * The caches under a scope from a `ServiceProvider`. Requests may share such a scope, so each cache is stored by the
 * root element of its request.
 */
const cachesByProvidedScope = /* @__PURE__ */ new WeakMap<Scope, WeakMap<object, RetryCache>>();

const chainOf = (scope: Scope | undefined): Scope[] => (scope ? [scope, ...chainOf(scope.parent)] : []);

const topOf = (element: Element): Element => (element.__ ? topOf(element.__) : element);

const retryCacheOf = (component: Owner, parent: Scope | undefined): RetryCache | undefined => {
  const top = topOf(component.__v);
  return chainOf(parent)
    .map((scope) => cacheByOwnScope.get(scope) ?? cachesByProvidedScope.get(scope)?.get(top))
    .find(Boolean);
};

const childrenOf = (element: Element): unknown[] => toChildArray(element.props.children as Element);

const elementPathOf = (element: Element | null | undefined): ElementPath => {
  const parent = element?.__;
  if (!parent) return [];
  const given = childrenOf(parent).indexOf(element);
  return [
    [element, given < 0 ? toChildArray(parent.__k as Element).indexOf(element) : given],
    ...elementPathOf(parent),
  ];
};

/** Whether two paths have the same types, keys and positions, up to the element where the retry began. */
const isSamePath = (old: ElementPath, now: ElementPath): boolean => {
  for (const [depth, [element, position]] of now.entries()) {
    const [was, oldPosition] = old[depth] ?? [];
    if (was === element) return true;
    if (was?.type !== element.type || was.key !== element.key) return false;
    // Ignore the position inside a router. It first renders a copy of its child, but the retry renders the child
    // itself.
    const parent = element.__ as Element;
    if (parent.__c?.__c && 'rest' in was.props && was.props.component === element.props.component) return true;
    if (position !== oldPosition) return false;
  }
  return false;
};

const restore: typeof retries._restore = (component, parent) => {
  let path: ElementPath | undefined;
  for (const [all, old] of ((options as Options).__s && retryCacheOf(component, parent)?._saved) || []) {
    if (old[0]?.[0].type !== component.__v.type) continue;
    path ??= elementPathOf(component.__v);
    if (!isSamePath(old, path)) continue;
    // Update the parent too. In a streamed retry, every component sees the scope of the component that suspended.
    for (const state of all) Object.assign(state, { _parent: parent, _owner: component });
    return all;
  }
};

/** After this many abandoned loads, the request fails, since it would otherwise load for ever. */
const maxAbandonedLoads = 10;

/** A retry comes within this many microtasks after its load has finished. */
const retryMicrotasks = 10;

/** Records that a hook has rendered during SSR, so its load was not abandoned. */
export const noteRender = (state: HookState): unknown =>
  retryCacheOf(state._owner, state._parent)?._suspended.delete(state);

/** Saves the state of a hook that suspends for the retry, with the states of the components whose scopes it uses. */
export const saveForRetry = (state: HookState, waiting: Promise<void>): void => {
  const cache = retryCacheOf(state._owner, state._parent) ?? {
    _saved: new Map(),
    _suspended: new Set(),
    _abandonedLoads: 0,
  };
  if (cache._abandonedLoads >= maxAbandonedLoads) {
    throw explained(
      'NOT_READY',
      [],
      CHECKED
        ? 'During SSR, this component starts a new load each time it renders, so it never finishes. Define components ' +
            "and dependencies outside of rendering, or await getAsync() on the request's scope before you render."
        : 'During SSR, this component loads again on every render. Await getAsync() first.',
    );
  }
  retries._restore = restore;
  cache._suspended.add(state);
  waiting.then(async () => {
    for (let tick = 0; tick < retryMicrotasks; tick++) await undefined;
    if (cache._suspended.delete(state)) cache._abandonedLoads++;
  });

  const chain = chainOf(state._parent);
  const path = elementPathOf(state._owner.__v);
  path.forEach(([element], depth) => {
    const all = depth ? (element.__c as Owner | undefined)?._states : state._owner._states;
    // Check that the scope is one of ours. If requests share an element, it may have the instance of another request by
    // now.
    const opened = all?.find((each) => chain.includes(each?._scope as Scope))?._scope;
    if (opened) cacheByOwnScope.set(opened, cache);
    if (all && (opened || !depth)) cache._saved.set(all, path.slice(depth));
  });
  const provided = chain.find((scope) => !cacheByOwnScope.has(scope));
  if (provided) remember(cachesByProvidedScope, provided, () => new WeakMap()).set(topOf(state._owner.__v), cache);
};
