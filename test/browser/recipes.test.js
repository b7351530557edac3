// The manual's recipes for tabs, logging out and routers, in Chromium.

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { examplesIn, onPreact } from '../docs/pages.js';
import { press } from './harness.js';
import { usePages } from './page.js';

const openPage = usePages();

const recipe = (page, heading) => examplesIn(`docs/${page}.md`, heading)[0];

/** Opens a module that declares `App`, on a host that answers `/refresh` with a 401. */
const open = (code, path) =>
  openPage(`${code}\nimport { render as mount } from 'preact'; mount(<App />, document.body);`, {
    path,
    answer: (asked) => (asked === '/refresh' ? { status: 401, body: '' } : undefined),
  });

it('tabs keep their services until they are closed', async () => {
  const { page, lines } = await open(recipe('recipes', 'Tabs'));
  await page.locator('input').fill('milk');
  await press(page, 'Work');
  await page.locator('input').fill('report');
  await press(page, 'Close');
  await expect.poll(() => page.locator('input').inputValue()).toBe('milk');
  expect(lines).toEqual(['Disposed "report"']);
});

it.each(['Log out', 'Refresh'])('%s ends the session, and goes to the login page', async (button) => {
  const { page, lines, body } = await open(recipe('recipes', 'A session'), '/account');
  await press(page, 'Log in');
  await press(page, button);
  await body.toBe('Log in');
  await expect.poll(() => [page.url(), lines]).toEqual(['http://localhost/login', ['Orders forgotten']]);
});

it("routes under wouter's Switch follow the history", async () => {
  const { page, body } = await open(
    `${readFileSync('test/routing/by-render/preact/wouter-app.jsx', 'utf8').replace(/.*example:.*/, () => onPreact(recipe('routers', 'Another router')))} const App = Wouter;`,
    '/post/1',
  );
  await body.toBe('Post 1');
  await page.evaluate(() => history.pushState(null, '', '/about'));
  await body.toBe('About');
  await page.goBack();
  await body.toBe('Post 1');
});

it.each(['preact-iso', 'preact-iso/router/navigation-api'])(
  'withNavigation works under the router of %s',
  async (router) => {
    const { page, body } = await open(
      `import { createContainer, Navigate, RouteParams } from 'bough-di';
    import { ServiceProvider, useService } from 'bough-di/preact'; import { scopedRoute, withNavigation } from 'bough-di/preact-iso';
    import { LocationProvider, Route, Router } from '${router}';
    const root = createContainer(withNavigation());
    window.navigate = root.get(Navigate);
    const Page = scopedRoute(() => <p style="height: 300vh">{useService(RouteParams).name}</p>);
    const App = () => <ServiceProvider scope={root}><LocationProvider><Router><Route path="/:name" component={Page} /></Router></LocationProvider></ServiceProvider>;`,
      '/first',
    );
    await body.toBe('first');
    await page.evaluate(() => [scrollTo(0, 500), navigate('/second')].length);
    await body.toBe('second');
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await page.evaluate(() => navigate('/third', true));
    await body.toBe('third');
    await page.goBack();
    await body.toBe('first');
  },
);

it.each(['preact-iso', 'preact-iso/router/navigation-api'])(
  'RouteSearch and onMount work under the router of %s',
  async (router) => {
    const { page, body, lines } = await open(
      `import { onMount, RouteSearch } from 'bough-di'; import { ServiceScope, useLive } from 'bough-di/preact';
    import { scopedRoute } from 'bough-di/preact-iso'; import { LocationProvider, Route, Router } from '${router}';
    const Page = scopedRoute(() => <a href="/list?page=2">{useLive(RouteSearch).get('page')}</a>,
      onMount([RouteSearch], (search) => { console.log('start'); return search.subscribe(() => console.log('' + search.get())); }));
    const App = () => <ServiceScope><LocationProvider><Router><Route path="/list" component={Page} /></Router></LocationProvider></ServiceScope>;`,
      '/list?page=1',
    );
    await expect.poll(() => lines).toEqual(['start']);
    await page.getByText('1').click();
    await body.toBe('2');
    await expect.poll(() => lines).toEqual(['start', 'page=2']);
  },
);
