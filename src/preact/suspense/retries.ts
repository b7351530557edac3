// A server renders a suspended component again as a new instance, and when streaming, all else inside
// the boundary too. This hands each new instance what the old one held, so that no load starts over.

import { options, toChildArray } from 'preact';
import { remember } from '../../core/table.js';
import type { Scope } from '../../core/types.js';
import { explained } from '../../dev/messages.js';
import { retries } from '../hook-state.js';
import type { Element, Options } from '../internals.js';
import type { HookState, Owner } from '../model.js';

/** An element and its ancestors, each with its position among its siblings. */
type ElementPath = [element: Element, position: number][];

/** What one request has kept. */
interface RetryCache {
  /** Components' states, and where each component stood. */
  _saved: Map<HookState[], ElementPath>;
  /** The hooks that have suspended and have not been rendered since. */
  _suspended: Set<HookState>;
  /** How many loads have ended with no retry coming back for them. */
  _abandonedLoads: number;
}

/** For each scope that a component has opened, its request's memory. */
const cacheByOwnScope = /* @__PURE__ */ new WeakMap<Scope, RetryCache>();

/** Requests may share any other scope, so there a memory is known by the top element of its request. */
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

/** Whether two trails go through like elements in like positions, up to where the retry began. */
const isSamePath = (old: ElementPath, now: ElementPath): boolean => {
  for (const [depth, [element, position]] of now.entries()) {
    const [was, oldPosition] = old[depth] ?? [];
    if (was === element) return true;
    if (was?.type !== element.type || was.key !== element.key) return false;
    // A router is a boundary that first renders a copy of a child, and is retried with the child itself.
    const parent = element.__ as Element;
    if (parent.__c?.__c && 'rest' in was.props && was.props.component === element.props.component) return true;
    if (position !== oldPosition) return false;
  }
  return false;
};

const restore: typeof retries._restore = (component, parent) => {
  let path: ElementPath | undefined;
  for (const [all, old] of ((options as Options).__s && retryCacheOf(component, parent)?._saved) || []) {
    if (old[0]?.[0].type !== component.__v.type || !isSamePath(old, (path ??= elementPathOf(component.__v)))) continue;
    // A streamed retry sees the scope of the component that suspended, wherever it stands.
    all.forEach((state) => void Object.assign(state, { _parent: parent, _owner: component }));
    return all;
  }
};

/** After this many lost loads, the next would be in vain too. */
const maxAbandonedLoads = 10;

/** A retry comes within this many microtasks of the end of its wait. */
const retryMicrotasks = 10;

/** Notes that a server has rendered a hook. */
export const noteRender = (state: HookState): unknown =>
  retryCacheOf(state._owner, state._parent)?._suspended.delete(state);

/** Keeps the state of a hook that suspends, and of the components whose scopes it uses, for the next try. */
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
        ? 'The server renders this component anew at each try, so its load never counts. Define components and ' +
            'dependencies outside of rendering, or await getAsync() on the scope of the request first.'
        : 'The server renders this component anew at each try. Await getAsync() first.',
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
    // An element that requests share may have another's instance by now.
    const opened = all?.find((each) => chain.includes(each?._scope as Scope))?._scope;
    if (opened) cacheByOwnScope.set(opened, cache);
    if (all && (opened || !depth)) cache._saved.set(all, path.slice(depth));
  });
  const provided = chain.find((scope) => !cacheByOwnScope.has(scope));
  if (provided) remember(cachesByProvidedScope, provided, () => new WeakMap()).set(topOf(state._owner.__v), cache);
};
