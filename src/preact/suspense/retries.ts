// A server renders a suspended component again as a new instance, and when streaming, all else inside
// the boundary too. This hands each new instance what the old one held, so that no load starts over.

import { options, toChildArray } from 'preact';
import { remember } from '../../core/table.js';
import type { Scope } from '../../core/types.js';
import { explained } from '../../dev/messages.js';
import { type Holder, type HookState, retries } from '../hook-state.js';
import type { Element, Options } from '../internals.js';

/** An element and its ancestors, each with its position among its siblings. */
type Trail = [element: Element, position: number][];

/** What one request has kept. */
interface Memory {
  /** Components' states, and where each component stood. */
  _kept: Map<HookState[], Trail>;
  /** The hooks that have suspended and have not been rendered since. */
  _suspended: Set<HookState>;
  /** How many loads have ended with no retry coming back for them. */
  _losses: number;
}

/** For each scope that a component has opened, its request's memory. */
const ofOpened = /* @__PURE__ */ new WeakMap<Scope, Memory>();

/** Requests may share any other scope, so there a memory is known by the top element of its request. */
const ofProvided = /* @__PURE__ */ new WeakMap<Scope, WeakMap<object, Memory>>();

const chainOf = (scope: Scope | undefined): Scope[] => (scope ? [scope, ...chainOf(scope.parent)] : []);

const topOf = (element: Element): Element => (element.__ ? topOf(element.__) : element);

const memoryOf = (component: Holder, parent: Scope | undefined): Memory | undefined => {
  const top = topOf(component.__v);
  return chainOf(parent)
    .map((scope) => ofOpened.get(scope) ?? ofProvided.get(scope)?.get(top))
    .find(Boolean);
};

const childrenOf = (element: Element): unknown[] => toChildArray(element.props.children as Element);

const trailOf = (element: Element | null | undefined): Trail => {
  const parent = element?.__;
  if (!parent) return [];
  const given = childrenOf(parent).indexOf(element);
  return [[element, given < 0 ? toChildArray(parent.__k as Element).indexOf(element) : given], ...trailOf(parent)];
};

/** Whether two trails go through like elements in like positions, up to where the retry began. */
const isSamePlace = (old: Trail, now: Trail): boolean => {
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

const recall: typeof retries._recall = (component, parent) => {
  let trail: Trail | undefined;
  for (const [all, old] of ((options as Options).__s && memoryOf(component, parent)?._kept) || []) {
    if (old[0]?.[0].type !== component.__v.type || !isSamePlace(old, (trail ??= trailOf(component.__v)))) continue;
    // A streamed retry sees the scope of the component that suspended, wherever it stands.
    all.forEach((held) => void Object.assign(held, { _parent: parent, _owner: component }));
    return all;
  }
};

/** After this many lost loads, the next would be in vain too. */
const lossLimit = 10;

/** A retry comes within this many microtasks of the end of its wait. */
const patience = 10;

/** Notes that a server has rendered a hook. */
export const noteRender = (held: HookState): unknown => memoryOf(held._owner, held._parent)?._suspended.delete(held);

/** Keeps the state of a hook that suspends, and of the components whose scopes it uses, for the next try. */
export const keepForRetry = (held: HookState, waiting: Promise<void>): void => {
  const memory = memoryOf(held._owner, held._parent) ?? { _kept: new Map(), _suspended: new Set(), _losses: 0 };
  if (memory._losses >= lossLimit) {
    throw explained(
      'NOT_READY',
      [],
      CHECKED
        ? 'The server renders this component anew at each try, so its load never counts. Define components and ' +
            'dependencies outside of rendering, or await getAsync() on the scope of the request first.'
        : 'The server renders this component anew at each try. Await getAsync() first.',
    );
  }
  retries._recall = recall;
  memory._suspended.add(held);
  waiting.then(async () => {
    for (let tick = 0; tick < patience; tick++) await undefined;
    if (memory._suspended.delete(held)) memory._losses++;
  });

  const chain = chainOf(held._parent);
  const trail = trailOf(held._owner.__v);
  trail.forEach(([element], depth) => {
    const all = depth ? (element.__c as Holder | undefined)?._held : held._owner._held;
    // An element that requests share may have another's instance by now.
    const opened = all?.find((each) => chain.includes(each?._scope as Scope))?._scope;
    if (opened) ofOpened.set(opened, memory);
    if (all && (opened || !depth)) memory._kept.set(all, trail.slice(depth));
  });
  const provided = chain.find((scope) => !ofOpened.has(scope));
  if (provided) remember(ofProvided, provided, () => new WeakMap()).set(topOf(held._owner.__v), memory);
};
