// The private members of Preact that Bough uses. Preact minifies their names, but keeps them stable for its own
// add-ons.

import type { Component, VNode } from 'preact';

export interface Options {
  /** Called at each hook, with the component and the hook's index. */
  __h?: ((component: Instance, index: number, hookType: number) => void) | undefined;
  /** From Preact 11.3: runs the deferred effect cleanups of unmounted components. */
  __k?: () => void;
  /** Set during SSR, and while the devtools render a temporary instance. */
  __s?: boolean;
}

export interface Instance extends Component {
  /** The component's hooks. */
  __H: object;
  /** The callbacks to run when this render is committed. They never run during SSR. */
  __h?: (() => void)[];
  /** The component's element. */
  __v: Element;
  /** Set while the `Suspense` of `preact/compat` waits for this component. */
  __R?: unknown;
  /** Set on a boundary that catches suspensions. */
  __c?: (promise: PromiseLike<unknown>, suspended: Element) => void;
  /** On Preact 10, `__a` is the tree that a `Suspense` has hidden. */
  state: { __a?: Element | null };
}

export interface Element extends VNode<Record<string, unknown>> {
  /** The parent element. */
  __?: Element | null;
  /** The component instance. */
  __c?: Instance | null;
  /** The rendered children. */
  __k?: unknown;
}
