import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

const program = `
  import { createContainer, decorate, singleton, token, value } from 'bough-di';
  const [Given, Built] = [token('Given'), token('Built')];
  const root = createContainer([
    value(Given, window.parent),
    singleton(Built, [], () => window.parent),
    decorate(Built, [], (host) => ({ send: (text) => host.postMessage(text, '*') })),
  ]);
  let refusal;
  try { window.parent.dispose; } catch (error) { refusal = error.name; }
  const { send } = root.get(Built);
  const isSame = root.get(Given) === window.parent;
  root.dispose();
  send([refusal, isSame]);`;

async function serve(html) {
  const server = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(html));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}

it('a window of another origin can be a value, a service and decorated', async () => {
  const [{ text }] = buildSync({
    stdin: { contents: program, resolveDir: '.' },
    bundle: true,
    write: false,
  }).outputFiles;
  const widget = await serve(`<script>${text}</script>`);
  const host = await serve(
    `<script>onmessage = ({ data }) => (window.heard = data)</script><iframe src="${widget.url}"></iframe>`,
  );
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(host.url);
    await expect.poll(() => page.evaluate('window.heard')).toEqual(['SecurityError', true]);
  } finally {
    await browser.close();
    host.close();
    widget.close();
  }
});
