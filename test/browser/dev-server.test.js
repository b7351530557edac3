import { spawn } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, expect, it } from 'vitest';
import { go, items, press, send, textOf, useBrowser } from './harness.js';

// A copy beside the demo, so that its imports resolve the same way and the edits stay out of git.
const copy = '.demo-copy';

const open = useBrowser(async () => {
  rmSync(copy, { recursive: true, force: true });
  cpSync('demo', copy, { recursive: true });
  const vite = spawn(process.execPath, ['node_modules/vite/bin/vite.js', copy, '--host', '127.0.0.1', '--port', '0'], {
    env: { ...process.env, NODE_ENV: 'development' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const url = await new Promise((resolve, reject) => {
    vite.on('exit', reject);
    vite.stdout.on('data', (data) => {
      const found = /http:\S+/.exec(stripVTControlCharacters(String(data)));
      if (found) resolve(found[0]);
    });
  });
  return { resolvedUrls: { local: [url] }, close: () => vite.kill() };
});
afterAll(() => rmSync(copy, { recursive: true, force: true }));

function edit(file, from, to) {
  const path = `${copy}/src/${file}`;
  const source = readFileSync(path, 'utf8');
  if (!source.includes(from)) throw new Error(`${file} does not contain ${from}`);
  writeFileSync(path, source.replace(from, to));
}

it('editing a component keeps the app and its services running', async () => {
  const page = await open();
  await send(page, 'Before');
  edit('notifications/MessageForm.tsx', 'Goes to:', 'Channels:');
  await page.getByText('Channels:').waitFor();
  edit('compose/ComposeRoute.tsx', 'Send a notification', 'Say something');
  await page.getByText('Say something').waitFor();
  await send(page, 'After');
  // The log is a singleton's state, so the page was not reloaded.
  await textOf(page.locator('.delivery h3')).toBe('#general After #general Before');
});

it("editing a route's, a dialog's or the root's service gives the new one", async () => {
  const page = await open('/thread/general');
  await items(page, 'Background work').toHaveLength(2);
  edit('thread/services.ts', 'Timer for', 'Clock for');
  await textOf(page.locator('[aria-label="Background work"] li', { hasText: /(Timer|Clock) for.*running/ })).toMatch(
    /^Clock for #general[^#]*$/,
  );

  await go(page, 'Inbox');
  await press(page, 'Clear threads');
  edit('inbox/ClearDialog.tsx', 'Delete every message in', 'Empty these');
  await page.getByText('Empty these').waitFor();
  await press(page, 'Cancel');

  await go(page, 'Compose');
  edit('handlers/toast.ts', "label: 'Toast'", "label: 'Popup'");
  await page.getByText('Popup, Desktop').waitFor();
  await send(page, 'Hello');
  await items(page, 'Delivery log').toContain('Popup delivered');
});

it('adding one file to the handlers folder adds a channel', async () => {
  const page = await open('/settings');
  await items(page, 'Channels').toHaveLength(5);
  const guide = readFileSync('docs/demo.md', 'utf8');
  writeFileSync(`${copy}/src/handlers/title.ts`, /```ts demo\n(.*?)```/s.exec(guide)[1]);
  await items(page, 'Channels').toHaveLength(6);
  await go(page, 'Compose');
  await send(page, 'In the title');
  await items(page, 'Delivery log').toContain('Tab title delivered');
});

it('editing a class, a token or a helper of a service takes effect, and so does the next edit to a component', async () => {
  const page = await open('/thread/general');
  await page.getByText('Open for').waitFor();
  edit('shared/draft.ts', "=== 'string') ?? ''", "=== 'string') ?? 'Fresh'");
  await expect.poll(() => page.locator('textarea').inputValue(), { timeout: 10_000 }).toBe('Fresh');
  edit('thread/services.ts', "('Thread')", "('ThreadName')");
  // The route gets a new scope at some point, and that one has to be chosen.
  const rowsOfRoute = () => press(page, /^route/).then(() => page.getByRole('row', { name: /^ThreadName/ }).count());
  await expect.poll(rowsOfRoute).toBe(1);
  edit('shared/wait.ts', 'setTimeout(', '((action) => setTimeout(action))(');
  await expect.poll(() => page.getByText('Loading the description').count(), { timeout: 4000 }).toBe(0);
  edit('thread/ThreadRoute.tsx', 'Open for', 'Reading for');
  await page.getByText('Reading for').waitFor();

  await go(page, 'Inbox');
  await press(page, 'Clear threads');
  edit('inbox/ClearDialog.tsx', 'ThreadName[]>([])', "ThreadName[]>(['general'])");
  edit('inbox/search.ts', "value.q ?? ''", "value.q ?? 'preset'");
  await expect.poll(() => page.getByLabel('Search').inputValue(), { timeout: 10_000 }).toBe('preset');
});

it('the overlay shows a fault in a route that has not been opened, and clears when it is mended', async () => {
  const page = await open('/', { allow: /MISSING/ });
  const overlay = page.locator('vite-error-overlay');
  edit('thread/services.ts', 'singleton(OpenThread, [Inbox]),', '/* gone */');
  await overlay.getByText('MISSING: OpenThread').waitFor();
  await page.reload();
  await overlay.getByText('Conversation renders in').waitFor();
  edit('thread/services.ts', '/* gone */', 'singleton(OpenThread, [Inbox]),');
  await overlay.waitFor({ state: 'detached' });
});
