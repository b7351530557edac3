// The members of Preact that it shortens but keeps stable, for its own add-ons. Only these are used.

import type { Component, VNode } from 'preact';

export interface Options {
  /** Called at each hook, with the component and the hook's index. */
  __h?: ((component: Instance, index: number, hookType: number) => void) | undefined;
  /** From Preact 11.3: runs the effect cleanups that unmounting has put off. */
  __k?: () => void;
  /** Set on a server, and while the devtools render a stand-in. */
  __s?: boolean;
}

export interface Instance extends Component {
  /** Its hooks. */
  __H: object;
  /** What to call when this render is committed. A server calls none. */
  __h?: (() => void)[];
  __v: Element;
  /** Set while compat's `Suspense` waits for it. */
  __R?: unknown;
  /** Set on a boundary that catches suspensions. */
  __c?: (promise: PromiseLike<unknown>, suspended: Element) => void;
  /** On Preact 10, `__a` is the tree that a `Suspense` has hidden. */
  state: { __a?: Element | null };
}

export interface Element extends VNode<Record<string, unknown>> {
  /** Its parent. */
  __?: Element | null;
  __c?: Instance | null;
  /** What it rendered. */
  __k?: unknown;
}
