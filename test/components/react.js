// React, as the shared tests use it.

import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import refresh from 'react-refresh/runtime';

// This has to be in place before React's renderer loads.
refresh.injectIntoGlobalHook(globalThis);
const [React, dom, client, server, scheduler] = await Promise.all([
  import('react'),
  import('react-dom'),
  import('react-dom/client'),
  import('react-dom/server'),
  import('scheduler'),
]).then((modules) => modules.map((each) => each.default));

export const ui = {
  ...React,
  ...dom,
  ...client,
  h: React.createElement,
  has: ['StrictMode', 'transitions', 'refresh', ...(React.Activity ? ['Activity'] : [])],
  refresh,
  /** React queues its work in the scheduler, where a task of the lowest priority runs last. */
  afterQueuedWork: () =>
    new Promise((resolve) => scheduler.unstable_scheduleCallback(scheduler.unstable_IdlePriority, () => resolve())),
  renderToString: server.renderToString,
  renderToStream: (tree) =>
    new Promise((resolve, onError) => {
      const { pipe } = server.renderToPipeableStream(tree, {
        onError,
        onAllReady: () => resolve(text(pipe(new PassThrough()))),
      });
    }),
};
