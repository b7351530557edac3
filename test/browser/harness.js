import { preview } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

/** Serves the built demo under a policy that allows neither eval nor anything inline. */
const serveBuilt = () =>
  preview({
    root: 'demo',
    preview: { host: '127.0.0.1', port: 0, headers: { 'Content-Security-Policy': "default-src 'self'" } },
  });

/** Returns `open(path, options)`. A test fails on any page error, or a console error that it has not allowed. */
export function useBrowser(serve = serveBuilt) {
  let server;
  let browser;
  const contexts = [];
  const errors = [];

  beforeAll(async () => {
    [server, browser] = await Promise.all([serve(), launchChromium()]);
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return async function open(path = '/', { before, allow, ...options } = {}) {
    const context = await browser.newContext({ baseURL: server.resolvedUrls.local[0], ...options });
    contexts.push(context);
    context.on('weberror', (error) => errors.push(String(error.error())));
    context.on(
      'console',
      (message) => message.type() === 'error' && !allow?.test(message.text()) && errors.push(message.text()),
    );
    await before?.(context);
    const page = await context.newPage();
    await page.goto(path);
    await page.getByRole('navigation', { name: 'Pages' }).waitFor();
    return page;
  };
}

export const go = (page, name) => page.getByRole('link', { name }).first().click();
export const press = (page, name) => page.getByRole('button', { name }).first().click();

export async function send(page, text) {
  await page.locator('textarea').fill(text);
  await press(page, 'Send');
}

/** Polls the text of a labelled list's items, each on one line and without the inspector's numbers. */
export const items = (page, label) =>
  expect.poll(async () =>
    (await page.locator(`[aria-label="${label}"] li`).allInnerTexts()).map((text) =>
      text
        .replace(/ #\d+| · [\d.]+ ms|└/g, '')
        .replace(/\s+/g, ' ')
        .trim(),
    ),
  );

export const textOf = (locator) => expect.poll(async () => (await locator.allInnerTexts()).join(' '));

/** For `before`: starts with these channels switched off. */
export const channelsOff =
  (...keys) =>
  (context) =>
    context.addInitScript((off) => {
      // A new tab starts on a blank page, which has no storage.
      if (location.host) localStorage.setItem('bough-demo.channels-off', JSON.stringify(off));
    }, keys);
