// Preact, as the shared tests use it.

import { Component, createContext, Fragment, h, hydrate, render } from 'preact';
import { createPortal, memo, Suspense } from 'preact/compat';
import * as hooks from 'preact/hooks';
import { renderToString, renderToStringAsync } from 'preact-render-to-string';

const createRoot = (host) => ({ render: (tree) => render(tree, host), unmount: () => render(null, host) });

export const ui = {
  ...hooks,
  createContext,
  Component,
  Fragment,
  Suspense,
  createPortal,
  memo,
  h,
  has: [],
  createRoot,
  hydrateRoot(host, tree) {
    hydrate(tree, host);
    return createRoot(host);
  },
  /** Preact runs effects in the order of their commits, so the effect of a new root runs last. */
  afterQueuedWork: () =>
    new Promise((resolve) => {
      const Last = () => hooks.useEffect(() => void resolve());
      render(h(Last), document.createElement('div'));
    }),
  flushSync: (action) => action(),
  renderToString,
  renderToStream: renderToStringAsync,
};
