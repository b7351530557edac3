// Opens one module in a page of its own, with no server.

import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { textOf } from './harness.js';

/** Returns `open(code, options)`. `answer` gives the response to a path, if that is not the page. */
export function usePages() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  return async function open(contents, { path = '/', framework = 'preact', mode = 'development', answer, alias } = {}) {
    const [{ text }] = buildSync({
      stdin: { contents, loader: 'tsx', resolveDir: '.' },
      alias,
      bundle: true,
      write: false,
      format: 'esm',
      jsx: 'automatic',
      jsxImportSource: framework,
      conditions: [mode],
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      logLevel: 'error',
    }).outputFiles;
    const page = await browser.newPage();
    const [lines, errors] = [[], []];
    let loads = 0;
    page.on('console', (message) => ({ log: lines, warning: errors })[message.type()]?.push(message.text()));
    page.on('pageerror', (error) => errors.push(error));
    await page.route('http://localhost/**', async (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname === '/app.js') return route.fulfill({ contentType: 'text/javascript', body: text });
      if (route.request().isNavigationRequest()) loads++;
      const html = { contentType: 'text/html', body: '<script type="module" src="/app.js"></script>' };
      return route.fulfill((await answer?.(pathname)) ?? html);
    });
    await page.goto(`http://localhost${path}`);
    onTestFinished(async () => {
      await page.close();
      expect([errors, loads]).toEqual([[], 1]);
    });
    return { page, lines, body: textOf(page.locator('body')) };
  };
}
