import { expect, it } from 'vitest';
import { channelsOff, go, items, press, send, textOf, useBrowser } from './harness.js';

const open = useBrowser();
const hostile = '<img src=x onerror="alert(1)"> & more';
const has = (...texts) => expect.arrayContaining(texts);

it('fans a message out, retries the email, keeps it as text and finds it after a reload', async () => {
  const page = await open();
  const other = await page.context().newPage();
  await other.goto('/inbox');
  await other.getByText('No messages yet').waitFor();
  await send(page, hostile);

  await textOf(other.getByRole('status', { name: 'Toasts' })).toContain(hostile);
  await items(other, 'Messages').toEqual([expect.stringContaining(hostile)]);
  await items(page, 'Delivery log').toEqual(
    has(
      'Toast delivered',
      expect.stringMatching(/^Desktop .* skipped$/),
      'Inbox delivered',
      'Other tabs delivered',
      'Email (simulated) Attempt 1: the gateway timed out failed',
      'Email (simulated) Attempt 2: to team@example.com delivered',
    ),
  );
  await items(page, 'Delivery log').toHaveLength(6);
  await go(page, 'Inbox');
  await page.reload();
  await items(page, 'Messages').toEqual([expect.stringContaining(hostile)]);
  expect(await page.locator('main img').count()).toBe(0);
});

it('a channel that fails for good blocks no other', async () => {
  const modules = [{ key: 'email', configuration: { address: 'a', failuresPerMessage: [9] } }, { key: 'chime' }];
  const page = await open('/', {
    before: (context) => context.route('**/channels.json', (route) => route.fulfill({ json: { modules } })),
  });
  await send(page, 'Hello');
  await items(page, 'Delivery log').toEqual(
    has(
      'Inbox delivered',
      'Chime delivered',
      'Email (simulated) Attempt 3: the gateway timed out failed',
      'Email (simulated) Gave up after 3 attempts failed',
    ),
  );
});

it('shows a desktop notification when permitted', async () => {
  const before = (context) =>
    context.addInitScript(() => {
      window.shown = [];
      window.Notification = class {
        static permission = 'granted';
        constructor(title, { body }) {
          window.shown.push([title, body]);
        }
      };
    });
  const page = await open('/', { before });
  await send(page, 'Hello');
  await items(page, 'Delivery log').toContain('Desktop delivered');
  expect(await page.evaluate('shown')).toEqual([['#general', 'Hello']]);
});

it('a thread adds its own handler, and leaving stops its timer, aborts its request and keeps its draft', async () => {
  const page = await open('/thread/deploys');
  await items(page, 'Scopes').toEqual(['root', expect.stringMatching(/^channels/), 'route /thread/deploys']);
  await send(page, 'Rolling out');
  await items(page, 'Delivery log').toContain('Open thread delivered');
  await page.getByLabel('Reply').fill('Half a thought');
  await items(page, 'Background work').toContainEqual(expect.stringMatching(/^Timer for #deploys [1-9] s running$/));

  await go(page, 'Compose');
  await items(page, 'Background work').toEqual([
    'Request for #deploys simulated delay aborted',
    expect.stringMatching(/^Timer for #deploys \d s stopped$/),
  ]);
  await items(page, 'Timeline').toEqual(has('closed route /thread/deploys', 'opened route /'));
  await textOf(page.getByText('Goes to:')).toBe('Goes to: Toast, Desktop, Inbox, Other tabs, Email (simulated)');
  await page.goBack();
  await expect.poll(() => page.getByLabel('Reply').inputValue()).toBe('Half a thought');
  await page.getByText('Builds, releases and rollbacks.').waitFor();
});

it('downloads a route, a heavy service and a channel only when they are wanted', async () => {
  const chunks = new Set();
  const page = await open('/', {
    before: (context) =>
      context.on('request', (request) => chunks.add(/assets\/([a-zA-Z]+)-/.exec(request.url())?.[1])),
  });
  const loaded = () =>
    ['email', 'inspector', 'chime', 'SettingsRoute', 'statistics'].filter((name) => chunks.has(name));
  await items(page, 'Scopes').toContain('root');
  expect(loaded()).toEqual(['email', 'inspector']);
  await go(page, 'Settings');
  await press(page, 'Show statistics');
  await page.getByText('Busiest thread').waitFor();
  expect(loaded()).toEqual(['email', 'inspector', 'SettingsRoute', 'statistics']);
});

it('switches and tests channels by key', async () => {
  const page = await open('/settings');
  await page.getByRole('checkbox', { name: 'Email' }).uncheck();
  await press(page, 'Test Inbox');
  await items(page, 'Delivery log').toEqual(['Inbox delivered']);
  await page.goto('/');
  await textOf(page.getByText('Goes to:')).toBe('Goes to: Toast, Desktop, Inbox, Other tabs');
});

it("builds the search index at the first search, and the inspector shows the route's services and graph", async () => {
  const page = await open();
  for (const text of ['Red apples', 'Green pears']) await send(page, text);
  await go(page, 'Inbox');
  await items(page, 'Timeline').toContain('closed route /');
  await press(page, /^route/);
  const row = page.getByRole('row', { name: 'SearchIndex' });
  await textOf(row).toMatch(/not built/);
  await page.getByLabel('Search').fill('PEAR');
  await items(page, 'Messages').toEqual([expect.stringContaining('Green pears')]);
  await textOf(row).toMatch(/singleton\s+built/);
  await press(page, 'Graph');
  expect(await page.locator('svg text').allTextContents()).toEqual(
    has('Search', 'SearchIndex', 'Inbox', 'Store', 'Notices'),
  );
});

it('keeps the search in the URL, through a reload and without filling the history', async () => {
  const page = await open();
  for (const text of ['Red apples', 'Green pears']) await send(page, text);
  await go(page, 'Inbox');
  await page.getByLabel('Search').pressSequentially('green p');
  await expect.poll(() => new URL(page.url()).search).toBe('?q=green+p');
  await page.reload();
  await items(page, 'Messages').toEqual([expect.stringContaining('Green pears')]);
  await page.goBack();
  await expect.poll(() => new URL(page.url()).pathname).toBe('/');
});

it('works by keyboard, the dialog and its scope included', async () => {
  const page = await open();
  const focused = () => page.evaluate('document.activeElement.textContent.trim()');
  const keys = async (...list) => {
    for (const key of list) await page.keyboard.press(key);
  };
  await keys(
    'Tab',
    'Tab',
    'Tab',
    'Tab',
    'ArrowRight',
    'Tab',
    'H',
    'i',
    'Control+Enter',
    'Shift+Tab',
    'Shift+Tab',
    'Shift+Tab',
    'Enter',
  );
  await items(page, 'Messages').toEqual([expect.stringMatching(/^#deploys .* Hi$/)]);
  await keys('Tab', 'Enter');
  await items(page, 'Scopes').toContain('dialog <ClearDialog>');
  await keys('Escape');
  await items(page, 'Timeline').toContain('closed dialog <ClearDialog>');
  expect(await focused()).toBe('Clear threads…');
  await keys('Enter');
  await page.getByRole('dialog').waitFor();
  await keys('Tab', 'Space', 'Tab', 'Tab', 'Tab', 'Enter');
  await page.getByText('No messages yet').waitFor();
});

it.each(['light', 'dark'])('fits a phone in %s, with a long word', async (colorScheme) => {
  const page = await open('/', { colorScheme, viewport: { width: 320, height: 640 } });
  await send(page, 'w'.repeat(300));
  await press(page, 'Dismiss');
  await press(page, 'Graph');
  for (const name of ['Inbox', '#general', 'Settings']) {
    await go(page, name);
    await page.getByRole('heading', { level: 1, name: name === 'Settings' ? 'Channels' : name }).waitFor();
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  }
});

it('runs and disposes with Symbol.dispose absent', async () => {
  const before = (context) =>
    context.addInitScript(() => {
      const Native = Symbol;
      window.Symbol = new Proxy((name) => Native(name), {
        get: (_, key) => (/dispose$/i.test(key) ? undefined : Native[key]),
      });
    });
  const page = await open('/thread/general', { before });
  await send(page, 'Hello');
  await go(page, 'Inbox');
  await items(page, 'Background work').toEqual([expect.stringMatching(/aborted$/), expect.stringMatching(/stopped$/)]);
  expect(await page.evaluate('[typeof Symbol.dispose, typeof Symbol.asyncDispose]')).toEqual([
    'undefined',
    'undefined',
  ]);
});

it('a draft keeps its thread, and is found by the name that the inbox shows', async () => {
  const page = await open();
  await page.getByLabel('#billing').check();
  await page.locator('textarea').fill('Invoice');
  await go(page, 'Inbox');
  await page.getByText('No messages yet').waitFor();
  await page.goBack();
  await page.getByRole('button', { name: 'Send' }).dblclick();
  await items(page, 'Delivery log').toContain('Inbox delivered');
  expect(await page.getByRole('alert').count()).toBe(0);
  await page.goto('/inbox?q=%23billing');
  await items(page, 'Messages').toEqual([expect.stringMatching(/^#billing .* Invoice$/)]);
});

it('a reply is refused, and kept, while every channel is off', async () => {
  const page = await open('/settings');
  await page.getByRole('checkbox', { name: 'Email' }).waitFor();
  for (const box of await page.getByRole('checkbox').all()) await box.uncheck();
  await page.goto('/thread/general');
  await send(page, 'Anyone?');
  await textOf(page.getByRole('alert')).toMatch(/Every channel is off/);
  expect(await page.getByLabel('Reply').inputValue()).toBe('Anyone?');
});

it('tabs agree on channels, drafts and cleared threads', async () => {
  const page = await open('/thread/general');
  const other = await page.context().newPage();
  await other.goto('/settings');
  await other.getByRole('checkbox', { name: 'Email' }).uncheck();
  await textOf(page.getByText('Goes to:')).not.toContain('Email');
  await send(page, 'Soon gone');
  await go(other, 'Inbox');
  await press(other, 'Clear threads');
  await other.getByRole('checkbox', { name: '#general' }).check();
  await press(other, 'Delete 1');
  await page.getByText('No messages in this thread yet').waitFor();
  await go(other, '#general');
  await other.getByLabel('Reply').fill('Typed elsewhere');
  await expect.poll(() => page.getByLabel('Reply').inputValue()).toBe('Typed elsewhere');
});

it('says what is loading, and that a request has failed', async () => {
  const page = await open('/', { allow: /500/ });
  const held = [];
  await page.route(/channels\.json|ThreadRoute/, (route) => held.push(route));
  await page.route('**/threads.json', (route) => route.fulfill({ status: 500, json: {} }));
  await page.goto('/thread/general');
  for (const text of ['Loading the demo…', 'This page is loading…']) {
    await page.getByText(text).waitFor();
    await expect.poll(() => held.length).toBe(1);
    await held.pop().continue();
  }
  await items(page, 'Background work').toContain('Request for #general simulated delay failed');
  expect(await page.getByText(/Loading the demo|is loading/).count()).toBe(0);
});

it("on a phone, a toast covers no control, a test's result is in view, and a link leads to the inspector", async () => {
  const page = await open('/', { viewport: { width: 390, height: 664 } });
  await send(page, 'Hello');
  await page.evaluate('scrollTo(0, 0)');
  const toast = await page.locator('.toast').boundingBox();
  expect(toast.y + toast.height).toBeLessThanOrEqual((await page.locator('nav').first().boundingBox()).y);
  await go(page, 'Go to the inspector');
  await expect.poll(async () => (await page.locator('#inspector').boundingBox()).y).toBeLessThan(600);
  await go(page, 'Settings');
  await press(page, 'Test Inbox');
  await items(page, 'Channels').toContainEqual(expect.stringMatching(/^Inbox .* Test delivered$/));
});

it.each([
  ["I don't think it's ready. Don’t deploy, we can't test.", "Words 10 .* Commonest word don't"],
  ['Release 1.2 is out', 'Words 4 '],
  ['नमस्ते दुनिया नमस्ते', 'Words 3 .* Commonest word नमस्ते'],
])('counts the words of %s', async (text, figures) => {
  const page = await open();
  await send(page, text);
  await go(page, 'Settings');
  await press(page, 'Show statistics');
  await textOf(page.locator('.figures :is(dt, dd)')).toMatch(new RegExp(figures));
});

it('Escape closes the dialog wherever the focus is, but the enlarged graph first', async () => {
  const page = await open('/inbox');
  await press(page, 'Clear threads');
  await press(page, 'Graph');
  await press(page, 'Enlarge');
  const dialogs = () => expect.poll(() => page.getByRole('dialog').count());
  await dialogs().toBe(2);
  for (const left of [1, 0]) {
    await page.keyboard.press('Escape');
    await dialogs().toBe(left);
  }
});

it('with Toast off, another tab shows none', async () => {
  const page = await open('/', { before: channelsOff('toast') });
  const other = await page.context().newPage();
  await other.goto('/inbox');
  await other.getByText('No messages yet').waitFor();
  await send(page, 'Quietly');
  await items(page, 'Delivery log').toContain('Other tabs No other tab showed it skipped');
  expect(await other.locator('.toast').count()).toBe(0);
});

it('with Inbox off, a thread says that replies are not saved, and does not list them', async () => {
  const page = await open('/thread/general', { before: channelsOff('inbox') });
  await page.getByText('your replies are not saved').waitFor();
  await send(page, 'Fleeting');
  await items(page, 'Delivery log').toEqual(has('Toast delivered', 'Open thread Not saved in the inbox skipped'));
  await items(page, 'Messages').toEqual([]);
});

it('opens what the first release stored', async () => {
  const page = await open();
  await page.evaluate(() =>
    Object.assign(localStorage, {
      'bough-demo.message.1-2': '{"id":"1-2","thread":"billing","text":"Old message","sentAt":1700000000000}',
      'bough-demo.draft.compose': '"Old draft"',
      'bough-demo.draft.thread.billing': '"Old reply"',
      'bough-demo.compose-thread': '"deploys"',
      'bough-demo.channels-off': '["desktop"]',
    }),
  );
  await page.reload();
  await textOf(page.getByText('Goes to:')).toBe('Goes to: Toast, Inbox, Other tabs, Email (simulated)');
  expect(await page.getByLabel('Message').inputValue()).toBe('Old draft');
  expect(await page.getByLabel('#deploys').isChecked()).toBe(true);
  await page.goto('/thread/billing');
  await items(page, 'Messages').toEqual([expect.stringContaining('Old message')]);
  expect(await page.getByLabel('Reply').inputValue()).toBe('Old reply');
});
