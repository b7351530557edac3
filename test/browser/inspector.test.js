// The inspector's answers about the demo.

import { expect, it } from 'vitest';
import { go, items, press, send, useBrowser } from './harness.js';

const open = useBrowser();
const rows = (page) =>
  expect.poll(async () => (await page.locator('tbody tr').allInnerTexts()).map((text) => text.replace(/\s+/g, ' ')));
const boxes = (page) =>
  expect.poll(() =>
    page
      .locator('svg > g:has(rect)')
      .evaluateAll((all) =>
        all.map((box) => [...box.querySelectorAll('text')].map((text) => text.textContent).join(' ')),
      ),
  );
const centreOn = async (page, label) => {
  await press(page, 'Graph');
  await page.getByLabel('Show').selectOption({ label });
};

it("lists the Toast in its owned scope, a route's own tokens and entries, and an open dialog's services", async () => {
  const page = await open();
  await items(page, 'Scopes').toContain('root');
  await send(page, 'w'.repeat(200));
  await press(page, /^owned Toast/);
  await rows(page).toContainEqual(expect.stringMatching(/^Toast .*transient built$/));
  await press(page, /^route/);
  await rows(page).toContain('onMount(Draft) followStorage onMount entry');
  await go(page, 'Inbox');
  await press(page, /^route \/inbox/);
  await rows(page).toContain('RouteQuery singleton built');
  await press(page, 'Clear threads');
  await press(page, /^dialog/);
  await rows(page).toEqual(['Selection singleton built']);
  await press(page, 'Timeline');
  await items(page, 'Timeline').toContain('built RouteQuery in route /inbox');
});

it("draws a decorator's own needs, and says what an alias stands for", async () => {
  const page = await open();
  await centreOn(page, 'Retrying');
  await boxes(page).toEqual(
    expect.arrayContaining([
      'Retrying decorator',
      'scopeSignal built in',
      'Retrying Logging Handler alias of ToastHandler',
    ]),
  );
  await press(page, 'Services');
  await press(page, 'Graph');
  expect(await page.getByLabel('Show').inputValue()).toBe('Retrying');
  await centreOn(page, 'Handler[toast]: ToastHandler');
  await boxes(page).toContain('Retrying Logging Handler[toast] alias of ToastHandler');
});

it.each(['built', 'not built'])('the filter "%s" lists only that state', async (state) => {
  const page = await open();
  await press(page, 'Services');
  await page.getByLabel('Filter services').fill(state);
  await expect
    .poll(async () => [
      ...new Set((await page.locator('tbody td:last-child').allInnerTexts()).map((text) => text.replace(' below', ''))),
    ])
    .toEqual([state]);
});
