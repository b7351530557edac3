import { type Component, h, options, render } from 'preact';
import { useContext, useEffect } from 'preact/hooks';
import type { Scope } from '../core/types.js';
import { ScopeContext } from './context.js';
import { sameDependency } from './same.js';

/** A scope that one hook call of a mounted component holds. The hook may keep more on it. */
export interface Held {
  _scope: Scope;
  /** The dependency that the scope was opened for. */
  _purpose: unknown;
}

interface Holder extends Component {
  /** By hook index. */
  _held?: Held[];
}

/** Preact reports each hook call to this option, with the component and the hook's index. */
interface HookOption {
  __h?: ((component: Holder, index: number) => void) | undefined;
}

/**
 * Disposes a scope once the pending effect cleanups have run. Preact 11 defers those until after
 * paint, and promises only that they come before any new effect, so this renders one.
 */
const release = (scope: Scope): void =>
  render(
    h(() => {
      useEffect(() => queueMicrotask(() => scope.dispose()));
      return null;
    }, null),
    document.createElement('div'),
  );

/**
 * Keeps the scope from `open` until its parent or purpose changes, or the component unmounts, then disposes it.
 *
 * It lives on the component instance and not in hook state, because `Suspense` runs the effect
 * cleanups of components that are still alive, and on Preact 10 wipes their hooks as well.
 */
export const useHeld = (purpose: unknown, open: (parent: Scope | undefined) => Scope): Held => {
  let component!: Holder;
  let index!: number;
  const previous = (options as HookOption).__h;
  (options as HookOption).__h = (...args) => {
    [component, index] = args;
    previous?.(...args);
  };
  const parent = useContext(ScopeContext);
  (options as HookOption).__h = previous;

  const slots = (component._held ??= []);
  const old = slots[index];
  if (!old || old._scope.parent !== parent || !sameDependency(old._purpose, purpose)) {
    slots[index] = { _scope: open(parent), _purpose: purpose };
    if (old) {
      // Rendering now would disturb the hooks of the component being rendered.
      queueMicrotask(() => release(old._scope));
    } else {
      const unmount = component.componentWillUnmount;
      component.componentWillUnmount = () => {
        release((slots[index] as Held)._scope);
        unmount?.call(component);
      };
    }
  }
  return slots[index] as Held;
};
