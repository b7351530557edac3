// Runs the SSR guide's streaming server and its prerendered page.

import { routes, services } from 'example:routers/React Router';
import { respond as respondWithRouter } from 'example:routers/SSR';
import { respond } from 'example:ssr/Streaming';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { run, withFolder } from '../project.js';
import { examplesIn } from './pages.js';

/** Requests the page, and gives it with the request for news that it has made, which is not answered yet. */
async function request(signal) {
  const news = [];
  const server = createServer(({ url }, response) => {
    if (url === '/news') news.push(response);
    else respond(response, `${origin}/news`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const page = await fetch(origin, { signal });
  await expect.poll(() => news).toHaveLength(1);
  return { page, news: news[0] };
}

it('a stream sends its fallback first, and the service when it has loaded', async () => {
  const { page, news } = await request();
  news.end('Tea is ready');
  expect(await page.text()).toMatch(/Loading….*<h1>Tea is ready/s);
});

it('a client that disconnects cancels the load', async () => {
  // React logs the aborted render.
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const client = new AbortController();
  const { news } = await request(client.signal);
  client.abort();
  await expect.poll(() => news.destroyed).toBe(true);
});

it('a prerendered page has the result of its async service, and passes the build check', () => {
  const files = {
    'index.html': '<div id="app"></div><script prerender type="module" src="/main.tsx"></script>',
    'vite.config.js': `import preact from '@preact/preset-vite'; import { bough } from 'bough-di/vite';
      export default { plugins: [preact({ prerender: { enabled: true, renderTarget: '#app' } }), bough()] };`,
    'main.tsx': examplesIn('docs/ssr.md', 'Prerendering')[0],
  };
  return withFolder(files, (root) => {
    run(resolve('node_modules/.bin/vite'), ['build'], root);
    expect(readFileSync(`${root}/dist/index.html`, 'utf8')).toContain('<h1>Welcome</h1>');
  });
});

it("React Router's server renders a page, and runs the guards", async () => {
  const get = (path) => respondWithRouter(new Request(`http://localhost${path}`), services, routes);
  expect(await (await get('/login')).text()).toContain('<button>Log in</button>');
  expect((await get('/team/1')).headers.get('Location')).toBe('/login');
});
