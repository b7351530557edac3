// Disposes the scopes that components let go of, once no effect cleanup can still need them.

import { h, options, render } from 'preact';
import { useEffect } from 'preact/hooks';
import { disposeAll } from '../components/scopes.js';
import type { Scope } from '../core/types.js';
import type { Element, Instance, Options } from './internals.js';
import type { Owner } from './model.js';

/** What has been let go since the last microtask. */
const released: Scope[] = [];

/** Preact runs pending cleanups before any new effect, so this renders one. It needs no real element. */
const afterCleanups = (scopes: Scope[]): void =>
  render(
    h(() => useEffect(() => void Promise.resolve(scopes).then(disposeAll)) as undefined, null),
    { nodeType: 1 } as Node,
  );

/** Lets go of a component's scopes. Preact 10 never unmounts what a `Suspense` hides, so those go with the boundary. */
const release = (owner: Owner): void => {
  released.push(...(owner._scopes ?? []));
  if (USES.hiddenTrees) releaseTree(owner.state?.__a);
};

const releaseTree = (element: Element | null | undefined): void => {
  if (element?.__c) release(element.__c);
  (element?.__k as Element[] | undefined)?.forEach(releaseTree);
};

/** Disposes what has been let go, after the effect cleanups of the components that have unmounted. */
const disposeReleased = (anyComponent: Instance): void => {
  // Preact 10, whose components have a `base`, has run the cleanups. 11.3 can be told to, and 11.0 cannot.
  (options as Options).__k?.();
  const haveRun = (options as Options).__k || 'base' in anyComponent;
  const dispose = haveRun ? disposeAll : afterCleanups;
  dispose(released.splice(0));
};

/**
 * Has a component let go when it unmounts. This cannot be an effect: `Suspense` runs the cleanups of
 * components that are still alive, and an effect never runs if there was no paint.
 */
const watchUnmount = (owner: Owner): Scope[] => {
  if (!owner._scopes) {
    const unmount = owner.componentWillUnmount;
    owner._scopes = [];
    owner.componentWillUnmount = () => {
      const isScheduled = released.length;
      release(owner);
      // One step serves a whole commit. It is a promise, which fake timers leave alone.
      if (!isScheduled && released.length) Promise.resolve(owner).then(disposeReleased);
      unmount?.call(owner);
    };
  }
  return owner._scopes;
};

/** A boundary above a component may unmount while it hides that component. */
const watchBoundaries = (owner: Owner): void => {
  for (let above = owner.__v.__; above; above = above.__) if (above.__c?.__c) watchUnmount(above.__c);
};

/** Has a scope disposed when its component unmounts. */
export const ownScope = (owner: Owner, scope: Scope): Scope => {
  if (USES.hiddenTrees) watchBoundaries(owner);
  watchUnmount(owner).push(scope);
  return scope;
};

/** Has a scope disposed after the effects of the render in progress, which no longer uses it. */
export const releaseAfterRender = (owner: Owner, scope: Scope): unknown =>
  owner.__h?.push(() => {
    owner._scopes = owner._scopes?.filter((each) => each !== scope) as Scope[];
    afterCleanups([scope]);
  });
