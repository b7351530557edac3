// Drives the manual's React examples as a user would, under StrictMode.

import 'example:testing/One route';
import { App as Motto } from 'example:react/`use`';
import { App as Likes } from 'example:recipes/A service with state';
import { RoomName, rooms } from 'example:recipes/A store shared';
import { Articles } from 'example:recipes/Paging';
import { start } from 'example:recipes/Start-up';
import { App as Afresh } from 'example:recipes/Starting one';
import { App as Queries } from 'example:recipes/TanStack';
import { scopedRouteUnder } from 'example:routers/Another router';
import { Auth, routes } from 'example:routers/React Router';
import { routerFor } from 'example:routers/TanStack Router';
import { App as Loading } from 'example:scopes/Loading';
import { News } from 'example:scopes/Starting work';
import { QueryClient } from '@tanstack/react-query';
import * as tanStack from '@tanstack/react-router';
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createContainer, singleton } from 'bough-di';
import { ServiceScope } from 'bough-di/react';
import { scopedRouter } from 'bough-di/react-router';
import { createElement as h, StrictMode } from 'react';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import * as wouter from 'wouter';

beforeEach(() => vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true));
afterEach(cleanup);

const show = (...args) => act(async () => render(h(...args), { wrapper: StrictMode }));
const find = (text) => screen.findByText(text, {}, { timeout: 10_000 });
const click = async (text) => {
  const element = await find(text);
  await act(async () => fireEvent.click(element));
};
const serve = (answer) => {
  const fetch = vi.fn(answer);
  vi.stubGlobal('fetch', fetch);
  return fetch;
};
const logged = () => {
  const lines = [];
  vi.spyOn(console, 'log').mockImplementation((line) => lines.push(line));
  return lines;
};

it.each([Loading, Motto])('a loading example loads once (%#)', async (App) => {
  const fetch = serve(async () => new Response('Fresh'));
  await show(App);
  await find('Fresh');
  expect(fetch).toHaveBeenCalledOnce();
});

it('a feed follows its topic', async () => {
  const lines = logged();
  const { rerender } = await show(News, { topic: 'tea' });
  lines.length = 0;
  await act(async () => rerender(h(News, { topic: 'milk' })));
  expect([screen.getByRole('heading').textContent, lines]).toEqual(['milk', ['Joined milk']]);
});

it("a component follows a service's state", async () => {
  await show(Likes);
  await click('0 likes');
  expect(screen.getByRole('button').textContent).toBe('1 likes');
});

it('one service starts afresh, and a store ends with its last user', async () => {
  const lines = logged();
  await show(Afresh);
  await click('New game');
  const view = (id) => [ServiceScope, { provide: rooms }, id && h(RoomName, { id })];
  const { rerender } = await show(...view('a'));
  await act(async () => rerender(h(...view())));
  await expect.poll(() => lines).toEqual(['Game 1 is over', 'Joined a', 'Left a']);
});

it('start-up loads before the first render', async () => {
  serve(async () => Response.json({ welcome: 'Hello', name: 'you' }));
  const host = document.createElement('div');
  await act(() => start(host));
  expect(host.textContent).toBe('Hello, you');
});

it("a service updates useSuspenseQuery's cache", async () => {
  const todos = [];
  serve(async (_, options) => Response.json(options ? todos.push(options.body) : todos));
  await show(Queries);
  await click('Add to 0');
  await find('Add to 1');
  expect(todos).toEqual(['tea']);
});

it("paging stays within wouter's base", async () => {
  history.replaceState(null, '', '/app/articles?page=2');
  await show(
    wouter.Router,
    { base: '/app' },
    h(wouter.Route, { path: '/articles', component: scopedRouteUnder('/app')(Articles) }),
  );
  await click('Page 2: more');
  await find('Page 3: more');
  expect(location.pathname + location.search).toBe('/app/articles?page=3');
});

it('a session is guarded, changes with the user and ends at logout', async () => {
  const fetch = serve(async () => Response.json({ name: 'Blue' }));
  const clear = vi.spyOn(QueryClient.prototype, 'clear');
  const root = createContainer(singleton(Auth));
  const router = scopedRouter(root, createMemoryRouter, routes, { initialEntries: ['/team/1'] });
  await show(RouterProvider, { router });
  await find('Log in');
  expect(fetch).not.toHaveBeenCalled();
  for (const user of ['first', 'second']) {
    root.get(Auth).user = user;
    await act(() => router.navigate('/team/1'));
    await find('Blue');
  }
  await expect.poll(() => [fetch.mock.calls.length, clear.mock.calls.length]).toEqual([2, 1]);
  await click('Log out');
  await find('Log in');
  await expect.poll(() => clear.mock.calls.length).toBe(2);
});

it('a hover loads the page that the click then shows', async () => {
  const fetch = serve(async () => new Response('Seven'));
  history.replaceState(null, '', '/');
  await show(tanStack.RouterProvider, { router: routerFor(createContainer()) });
  fireEvent.mouseEnter(await find('Read'));
  await vi.waitFor(() => expect(fetch).toHaveBeenCalled(), 10_000);
  await click('Read');
  await find('Seven');
  expect(fetch.mock.calls).toEqual([['/posts/7']]);
});
