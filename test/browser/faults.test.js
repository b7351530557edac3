import { expect, it } from 'vitest';
import { go, items, press, send, textOf, useBrowser } from './harness.js';

const open = useBrowser();
const allow = /Failed to load resource/;
const alert = (page) => textOf(page.getByRole('alert'));

it('corrupt storage gets a message, and neither it nor the sound data is lost', async () => {
  const page = await open();
  await send(page, 'Sound');
  await page.evaluate(() => {
    for (const key of ['message.a', 'channels-off', 'draft.compose'])
      localStorage.setItem(`bough-demo.${key}`, `{broken ${key}`);
    localStorage.setItem('bough-demo.message.b', '{ "id": "b", "thread": "general", "text": "x", "sentAt": 1e99 }');
  });
  await page.reload();
  await alert(page).toContain('could not be read');
  await send(page, 'Another');
  await go(page, 'Inbox');
  await items(page, 'Messages').toHaveLength(2);
  const kept = await page.evaluate(() => Object.values(localStorage).filter((text) => text.startsWith('{broken')));
  expect(kept.sort()).toEqual(['{broken channels-off', '{broken draft.compose', '{broken message.a']);
});

it.each([
  [
    'full',
    () => {
      for (let size = 2 ** 22, key = 0; size >= 1; key++) {
        try {
          localStorage.setItem(key, 'x'.repeat(size));
        } catch {
          size /= 2;
        }
      }
    },
  ],
  ['blocked', () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('{') })],
])('%s storage gets a message, and the message stays in the tab', async (_, sabotage) => {
  const page = await open('/', { before: (context) => context.addInitScript(sabotage) });
  await send(page, 'Unsaved');
  await alert(page).toContain('full or blocked');
  await items(page, 'Delivery log').toEqual(
    expect.arrayContaining(['Toast delivered', expect.stringMatching(/^Inbox .* failed$/)]),
  );
  await go(page, 'Inbox');
  await items(page, 'Messages').toEqual([expect.stringContaining('Unsaved')]);
});

it('a denied permission is explained', async () => {
  const page = await open('/settings', { before: (context) => context.grantPermissions([]) });
  await page.getByText('Desktop notifications are blocked').waitFor();
  await press(page, 'Test Desktop');
  await items(page, 'Delivery log').toEqual([expect.stringMatching(/^Desktop Blocked .* skipped$/)]);
});

it.each(['/no/such/page', '/thread/constructor'])('the unknown URL %s gets a page that says so', async (path) => {
  const page = await open(path);
  await textOf(page.locator('main')).toContain(`There is nothing at ${path}`);
});

it('a URL that cannot be decoded gets a message, and the app goes on', async () => {
  const page = await open();
  await page.evaluate(() => {
    history.pushState(null, '', '/thread/%E0');
    dispatchEvent(new PopStateEvent('popstate'));
  });
  await alert(page).toContain('This page could not be shown');
  await go(page, 'Inbox');
  await page.getByRole('heading', { name: 'Inbox' }).waitFor();
});

it('a failed route chunk can be retried, and the draft survives', async () => {
  const page = await open('/', { allow });
  await page.getByLabel('Message').fill('Unsent');
  await page.route('**/SettingsRoute-*', (route) => route.abort());
  await go(page, 'Settings');
  await alert(page).toContain('This page could not be downloaded');
  await page.unrouteAll();
  await press(page, 'Try again');
  await page.getByRole('heading', { name: 'Channels' }).waitFor();
  await go(page, 'Compose');
  expect(await page.getByLabel('Message').inputValue()).toBe('Unsent');
});

it('a heavy service shows that it is loading, then its failure, then works on retry', async () => {
  const page = await open('/settings', { allow });
  const requests = [];
  await page.route('**/statistics-*', (route) => requests.push(route));
  await press(page, 'Show statistics');
  await page.getByText('Loading statistics').waitFor();
  await expect.poll(() => requests.length).toBeGreaterThan(0);
  await page.route('**/statistics-*', (route) => route.abort());
  await Promise.all(requests.map((route) => route.abort()));
  await alert(page).toContain('The statistics could not be downloaded');
  await page.unrouteAll();
  await press(page, 'Try again');
  await page.getByText('Busiest thread').waitFor();
});

it.each([
  ['<!doctype html>', 'HTML page'],
  ['{ "modules": [{ "key": "<b>fax</b>" }] }', 'Unknown module "<b>fax</b>"'],
  ['{ "modules": [{ "key": "email", "configuration": { "address": 5 } }] }', 'needs an "address"'],
])('a bad channels file leaves the built-in channels working: %s', async (body, cause) => {
  const page = await open('/', {
    before: (context) => context.route('**/channels.json', (route) => route.fulfill({ body })),
  });
  await alert(page).toContain(cause);
  await textOf(page.getByText('Goes to:')).toBe('Goes to: Toast, Desktop, Inbox');
});
