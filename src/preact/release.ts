// Disposes the scopes that components no longer use, after the effect cleanups that may still need them.

import { h, options, render } from 'preact';
import { useEffect } from 'preact/hooks';
import { disposeAll } from '../components/scopes.js';
import type { Scope } from '../core/types.js';
import type { Element, Instance, Options } from './internals.js';
import type { Owner } from './model.js';

/** The scopes to dispose in the next microtask. */
const released: Scope[] = [];

/**
 * Disposes scopes after all pending effect cleanups. Preact runs those before any new effect, so this renders a
 * component with an effect. A fake DOM node is enough for that.
 */
const afterCleanups = (scopes: Scope[]): void =>
  render(
    h(() => useEffect(() => void Promise.resolve(scopes).then(disposeAll)) as undefined, null),
    { nodeType: 1 } as Node,
  );

/**
 * Queues a component's scopes for disposal. Preact 10 never unmounts the components that a `Suspense` hides, so their
 * scopes are queued when that boundary unmounts.
 */
const release = (owner: Owner): void => {
  released.push(...(owner._scopes ?? []));
  if (USES.hiddenTrees) releaseTree(owner.state?.__a);
};

const releaseTree = (element: Element | null | undefined): void => {
  if (element?.__c) release(element.__c);
  (element?.__k as Element[] | undefined)?.forEach(releaseTree);
};

/** Disposes the queued scopes, after the effect cleanups of the components that have unmounted. */
const disposeReleased = (anyComponent: Instance): void => {
  // Preact 10, whose components have a `base`, has already run the cleanups. Preact 11.3 runs them when `__k` is
  // called. Earlier versions of 11 need `afterCleanups`.
  (options as Options).__k?.();
  const haveRun = (options as Options).__k || 'base' in anyComponent;
  const dispose = haveRun ? disposeAll : afterCleanups;
  dispose(released.splice(0));
};

/**
 * Releases a component's scopes in its `componentWillUnmount`, and returns the list of them. An effect would not do:
 * `Suspense` runs the cleanups of components that are still mounted, and an effect never runs if the component unmounts
 * before the paint.
 */
const watchUnmount = (owner: Owner): Scope[] => {
  if (!owner._scopes) {
    const unmount = owner.componentWillUnmount;
    owner._scopes = [];
    owner.componentWillUnmount = () => {
      const isScheduled = released.length;
      release(owner);
      // One microtask handles a whole commit. It uses a promise, since fake timers may replace `queueMicrotask`.
      if (!isScheduled && released.length) Promise.resolve(owner).then(disposeReleased);
      unmount?.call(owner);
    };
  }
  return owner._scopes;
};

/** Watches each `Suspense` around a component too, since one may unmount while it hides the component. */
const watchBoundaries = (owner: Owner): void => {
  for (let above = owner.__v.__; above; above = above.__) if (above.__c?.__c) watchUnmount(above.__c);
};

/** Arranges for a scope to be disposed when its component unmounts. */
export const ownScope = (owner: Owner, scope: Scope): Scope => {
  if (USES.hiddenTrees) watchBoundaries(owner);
  watchUnmount(owner).push(scope);
  return scope;
};

/** Disposes a scope that the current render has replaced, after the effects of that render. */
export const releaseAfterRender = (owner: Owner, scope: Scope): unknown =>
  owner.__h?.push(() => {
    owner._scopes = owner._scopes?.filter((each) => each !== scope) as Scope[];
    afterCleanups([scope]);
  });
