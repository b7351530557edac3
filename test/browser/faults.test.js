import { expect, it } from 'vitest';
import { channelsOff, go, items, press, send, textOf, useBrowser } from './harness.js';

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

it('while the channels file hangs, the app starts without it, and a retry keeps the state of the app', async () => {
  const page = await open('/', { before: (context) => context.route('**/channels.json', () => {}, { times: 1 }) });
  await alert(page).toContain('The server did not answer');
  await send(page, 'Early');
  await page.getByLabel('Message').fill('Unsent');
  await press(page, 'Try again');
  await textOf(page.getByText('Goes to:')).toContain('Email');
  await alert(page).toBe('');
  await textOf(page.locator('.delivery h3')).toBe('#general Early');
  expect(await page.getByLabel('Message').inputValue()).toBe('Unsent');
});

it('a channel whose code failed to download arrives on a retry', async () => {
  const before = (context) => context.route('**/email-*.js', (route) => route.abort());
  const page = await open('/', { allow, before });
  await alert(page).toContain('The optional channels could not be loaded');
  await press(page, 'Try again');
  await textOf(page.getByText('Goes to:')).toContain('Email');
});

it.each([
  ['Desktop without permission', '/', ['toast', 'inbox', 'tabs', 'email']],
  ['Desktop without permission', '/thread/general', ['toast', 'inbox', 'tabs', 'email']],
  ['Other tabs with none open', '/', ['toast', 'inbox', 'desktop', 'email']],
])('with only %s, the text in %s is kept, through a reload', async (_, path, off) => {
  const page = await open(path, { before: channelsOff(...off) });
  await send(page, 'Precious');
  await alert(page).toContain('No channel delivered this message');
  await page.reload();
  expect(await page.locator('textarea').inputValue()).toBe('Precious');
});

it('an email that a reload interrupts is reported, and can be sent again', async () => {
  const page = await open();
  // The gateway and the retry wait for timers, which stand still from here.
  await page.evaluate(() => {
    const native = setTimeout;
    window.setTimeout = (action, delay) => (delay >= 250 ? 0 : native(action, delay));
  });
  await send(page, 'Cut short');
  await page.reload();
  await alert(page).toMatch(/Email .* had not delivered this message.*Cut short/s);
  await press(page, 'Try again');
  await items(page, 'Delivery log').toContain('Email (simulated) Attempt 2: to team@example.com delivered');
  await page.reload();
  await page.getByLabel('Message').waitFor();
  await alert(page).toBe('');
});

it('where new Notification throws, as in Chrome on Android, the log says why and the text is kept', async () => {
  const before = async (context) => {
    await channelsOff('toast', 'inbox', 'tabs', 'email')(context);
    await context.addInitScript(() => {
      window.Notification = class {
        static permission = 'granted';
        constructor() {
          throw new TypeError("Failed to construct 'Notification': Illegal constructor.");
        }
      };
    });
  };
  const page = await open('/', { before });
  await send(page, 'Hello');
  await items(page, 'Delivery log').toEqual([expect.stringMatching(/^Desktop This browser does not let .* skipped$/)]);
  await alert(page).toContain('your text is kept');
  expect(await page.getByLabel('Message').inputValue()).toBe('Hello');
});

it('fast typing in the search stays under a limit on history updates, as Safari has', async () => {
  const before = (context) =>
    context.addInitScript(() => {
      const times = [];
      for (const name of ['pushState', 'replaceState']) {
        const native = history[name].bind(history);
        history[name] = (...args) => {
          times.push(Date.now());
          if (times.filter((time) => time > Date.now() - 30_000).length > 100)
            throw new DOMException(
              `Attempt to use history.${name}() more than 100 times per 30 seconds`,
              'SecurityError',
            );
          native(...args);
        };
      }
    });
  const page = await open('/inbox', { before });
  const text = 'abcde'.repeat(30);
  await page.getByLabel('Search').pressSequentially(text);
  await expect.poll(() => new URL(page.url()).search).toBe(`?q=${text}`);
  expect(await page.getByLabel('Search').inputValue()).toBe(text);
  await go(page, 'Inbox');
  await expect.poll(() => page.getByLabel('Search').inputValue()).toBe('');
});
