// React, as the shared tests use it.

import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import refresh from 'react-refresh/runtime';

// This has to be in place before React's renderer loads.
refresh.injectIntoGlobalHook(globalThis);
const [React, dom, client, server] = await Promise.all([
  import('react'),
  import('react-dom'),
  import('react-dom/client'),
  import('react-dom/server'),
]).then((modules) => modules.map((each) => each.default));

export const ui = {
  ...React,
  ...dom,
  ...client,
  h: React.createElement,
  has: ['StrictMode', 'transitions', 'refresh', ...(React.Activity ? ['Activity'] : [])],
  refresh,
  renderToString: server.renderToString,
  renderToStream: (tree) =>
    new Promise((resolve, onError) => {
      const { pipe } = server.renderToPipeableStream(tree, {
        onError,
        onAllReady: () => resolve(text(pipe(new PassThrough()))),
      });
    }),
};
