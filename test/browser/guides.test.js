// Runs the examples of the guides in Chromium, as they are written.

import { expect, it } from 'vitest';
import { examplesIn, onPreact } from '../docs/pages.js';
import { usePages } from './page.js';

const open = usePages();
const example = (page, index = 0) => examplesIn(`docs/${page}.md`)[index];

it('islands share a cart, also with a React island, and one can unmount', async () => {
  const { page, body } =
    await open(`document.body.innerHTML = '<div class=buy></div><div class=buy></div><div class=cart></div><div id=react></div>';
    ${example('islands')}
    import { createElement as h } from 'react'; import { createRoot } from 'react-dom/client'; import * as onReact from 'bough-di/react';
    const Badge = () => 'React has ' + onReact.useLive(Cart);
    createRoot(document.getElementById('react')).render(h(onReact.ServiceProvider, { scope: root }, h(Badge)));
    window.unmountFirst = () => render(null, document.querySelector('.buy'));`);
  await page.getByRole('button').first().click();
  await page.evaluate('unmountFirst()');
  await page.getByRole('button').click();
  await body.toMatch(/2 in the cart\s+React has 2/);
});

it.each([
  [
    'react',
    (code) => `${code} import { createRoot } from 'react-dom/client'; createRoot(document.body).render(<App />);`,
  ],
  ['preact', (code) => `${onPreact(code)} import { render } from 'preact'; render(<App />, document.body);`],
])('a class component gets its service on %s', async (framework, mount) => {
  const { lines, body } = await open(mount(example('class-components')), { framework });
  await body.toBe('Home');
  expect(lines).toEqual(['Viewed Home']);
});

it('a custom element stops its service when it is removed, and starts a new one when it is added again', async () => {
  const { page, lines } = await open(`${example('custom-elements')}
    window.setInterval = () => console.log('start'); window.clearInterval = () => console.log('stop');
    const element = document.body.appendChild(document.createElement('live-clock'));
    element.remove(); document.body.append(element);`);
  await expect.poll(() => lines).toEqual(['start', 'stop', 'start']);
  expect(await page.locator('live-clock').innerText()).toMatch(/\d:\d\d/);
});

it('a custom element that renders components follows its attribute', async () => {
  const { page, lines } = await open(`${example('custom-elements', 1)}
    document.body.innerHTML = '<chat-room name="tea"></chat-room>';`);
  const room = page.locator('chat-room');
  await expect.poll(() => lines).toEqual(['Joined tea']);
  await room.evaluate((element) => element.setAttribute('name', 'coffee'));
  await page.getByRole('heading', { name: 'coffee' }).waitFor();
  await expect.poll(() => lines).toHaveLength(3);
  await room.evaluate((element) => element.remove());
  await expect.poll(() => lines).toEqual(['Joined tea', 'Left tea', 'Joined coffee', 'Left coffee']);
});

/** A team's layout and a member's page, whose service is awaited, under one Suspense. */
const pagesWith = (outlet) => `import * as di from 'bough-di'; import * as binding from 'bough-di/preact';
  import { render } from 'preact'; import { Suspense } from 'preact/compat';
  const Name = di.token('Name');
  const open = (name) => ({ name, dispose: () => console.log('dispose ' + name) });
  const Member = scopedRoute(() => {
    window.go = binding.useService(di.Navigate);
    return binding.useService(Name).name + ' ' + binding.useLive(di.RouteSearch);
  }, [di.asyncSingleton(Name, [di.RouteParams], async ({ member }) => open(member)), di.awaited(Name)]);
  const Team = scopedRoute(() => <>{binding.useService(Name).name} ${outlet}</>, di.singleton(Name, [di.RouteParams], ({ team }) => open(team)));
  const show = (router) => render(<binding.ServiceScope><Suspense fallback="wait">{router}</Suspense></binding.ServiceScope>, document.body);`;

const routers = {
  'React Router': `${example('preact-compat')} import * as rr from 'react-router'; ${pagesWith('<rr.Outlet />')}
    show(<rr.BrowserRouter><rr.Routes><rr.Route path="/:team" element={<Team />}><rr.Route path=":member" element={<Member />} /></rr.Route></rr.Routes></rr.BrowserRouter>);`,
  "React Router's data mode": `${example('preact-compat')} import * as rr from 'react-router'; ${pagesWith('<rr.Outlet />')}
    show(<rr.RouterProvider router={rr.createBrowserRouter([{ path: '/:team', Component: Team, children: [{ path: ':member', Component: Member }] }])} />);`,
  'TanStack Router': `${example('preact-compat', 1)} import * as ts from '@tanstack/react-router'; ${pagesWith('<ts.Outlet />')}
    const first = ts.createRootRoute();
    const team = ts.createRoute({ getParentRoute: () => first, path: '$team', component: Team });
    const member = ts.createRoute({ getParentRoute: () => team, path: '$member', component: Member });
    show(<ts.RouterProvider router={ts.createRouter({ routeTree: first.addChildren([team.addChildren([member])]) })} />);`,
};

it.each(Object.keys(routers).flatMap((router) => ['preact', 'preact10'].map((preact) => [router, preact])))(
  '%s gives routes their scopes on %s/compat',
  async (router, preact) => {
    const alias = { preact, react: `${preact}/compat`, 'react-dom': `${preact}/compat` };
    const { page, lines, body } = await open(routers[router], { path: '/red/ann', alias });
    await body.toBe('red ann');
    for (const [url, text, disposed] of [
      ['/red/ann?tab=a', 'red ann tab=a', []],
      ['/red/bo', 'red bo', ['ann']],
      ['/blue/cy', 'blue cy', ['ann', 'bo', 'red']],
    ]) {
      await page.evaluate((next) => void window.go(next), url);
      await body.toBe(text);
      await expect.poll(() => lines).toEqual(disposed.map((name) => `dispose ${name}`));
    }
  },
);

it.each([
  ['inside', '<ServiceScope provide={list}><Suspense><Page /></Suspense></ServiceScope>', []],
  ['around', '<Suspense><ServiceScope provide={list}><Page /></ServiceScope></Suspense>', ['warned']],
])('scopedRouter runs on preact/compat, with a Suspense %s a ServiceScope', async (_, element, expected) => {
  const code = `import { createContainer, RouteParams, token, value } from 'bough-di'; import { ServiceScope, useService } from 'bough-di/react';
    import { scopedRouter } from 'bough-di/react-router'; import { render } from 'preact'; import { Suspense } from 'preact/compat';
    import { createBrowserRouter, RouterProvider } from 'react-router';
    console.warn = (text) => console.log(text.includes('inside a <Suspense> of preact/compat') ? 'warned' : text);
    const Kind = token('Kind'), list = value(Kind, 'order'), Page = () => useService(Kind) + ' ' + useService(RouteParams).id;
    render(<RouterProvider router={scopedRouter(createContainer(), createBrowserRouter, [{ path: '/:id', provide: [], element: ${element} }])} />, document.body);`;
  const { lines, body } = await open(code, {
    path: '/7',
    alias: { react: 'preact/compat', 'react-dom': 'preact/compat' },
  });
  await body.toBe('order 7');
  expect(lines).toEqual(expected);
});
