// Drives the manual's React examples as a user would, under StrictMode.

import 'example:testing/Fakes';
import 'example:testing/One route';
import { App as Motto } from 'example:react/`use`';
import { ThreadPage } from 'example:recipes/A draft';
import { App as Likes } from 'example:recipes/A service with state';
import { RoomName, rooms } from 'example:recipes/A store shared';
import { Articles } from 'example:recipes/Paging';
import { start } from 'example:recipes/Start-up';
import { App as Afresh } from 'example:recipes/Starting one';
import { App as Queries } from 'example:recipes/TanStack';
import { createAppRouter } from 'example:routers/';
import { scopedRouteUnder } from 'example:routers/Another router';
import { Auth, routes, services } from 'example:routers/React Router';
import { routerFor } from 'example:routers/TanStack Router';
import { News } from 'example:scopes/Keeping state with `live`';
import { Editor } from 'example:scopes/Keeping state with an inner';
import { App as Loading } from 'example:scopes/Loading';
import { App as Clicks } from 'example:scopes/Rendering';
import * as tanStack from '@tanstack/react-router';
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createContainer } from 'bough-di';
import { ServiceScope } from 'bough-di/react';
import { scopedRouter } from 'bough-di/react-router';
import { createElement as h, StrictMode } from 'react';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import * as wouter from 'wouter';
import { deferred } from '../helpers.js';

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

it('an editor keeps its clipboard when it opens another file', async () => {
  const lines = logged();
  const { rerender } = await show(Editor, { name: 'a.txt' });
  await click('Copy name');
  await act(async () => rerender(h(Editor, { name: 'b.txt' })));
  await click('Paste');
  expect(lines).toEqual(['Pasted a.txt into b.txt']);
});

it('useLive renders the state of a service that has get and subscribe', async () => {
  await show(Clicks);
  await click('0 clicks');
  expect(screen.getByRole('button').textContent).toBe('1 clicks');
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

it('a draft is restored for its own thread, until it is cleared', async () => {
  const reply = () => screen.getByLabelText('Reply');
  const type = (value) => act(async () => fireEvent.change(reply(), { target: { value } }));
  const { rerender, unmount } = await show(ThreadPage, { id: 'tea' });
  await type('Half a thought');
  expect(localStorage.getItem('draft.tea')).toBe('Half a thought');
  await act(async () => rerender(h(ThreadPage, { id: 'milk' })));
  expect(reply().value).toBe('');
  await type('Another');
  unmount();

  await show(ThreadPage, { id: 'tea' });
  expect(reply().value).toBe('Half a thought');
  await type('');
  expect([localStorage.getItem('draft.tea'), localStorage.getItem('draft.milk')]).toEqual([null, 'Another']);
});

it("a route's loader and its page use the route's service", async () => {
  const fetch = serve(async () => new Response('Seven'));
  history.replaceState(null, '', '/post/7');
  const router = createAppRouter();
  await show(RouterProvider, { router });
  await find('Seven');
  await click('Like');
  router.dispose();
  expect(fetch.mock.calls.map(([url]) => url)).toEqual(['/api/posts/7', '/api/posts/7/likes']);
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

describe('the React Router app', () => {
  /** `answer` gets each request for a team, with its user. The result logs a user in. */
  async function open(answer) {
    serve(async (url, { body, headers }) => {
      if (url !== '/api/login') return answer(url, headers.Authorization.slice('Bearer '.length));
      return Response.json({ accessToken: body.get('user') });
    });
    const root = createContainer(services);
    const router = scopedRouter(root, createMemoryRouter, routes, { initialEntries: ['/team/1'] });
    await show(RouterProvider, { router });
    const logIn = async (user) => {
      await find('Log in');
      await act(() => router.navigate('/login', { formMethod: 'post', body: { user } }));
    };
    return { root, router, logIn };
  }

  it('is guarded, keeps its layout when a page fails, and ends the session at a 401', async () => {
    const statuses = { '/api/teams/2': 500, '/api/teams/3': 401 };
    const { router, logIn } = await open((url, user) => Response.json({ name: user }, { status: statuses[url] }));
    await logIn('ann');
    await find('ann');
    await act(() => router.navigate('/team/2'));
    await find('This team could not be loaded');
    await find('Log out');
    await act(() => router.navigate('/team/3'));
    await logIn('bob');
    await find('bob');
  });

  it("does not log the next user out at the last one's late 401", async () => {
    const late = deferred();
    const { root, router, logIn } = await open((url, user) =>
      url === '/api/teams/2' ? late.promise : Response.json({ name: user }),
    );
    await logIn('ann');
    await act(async () => void router.navigate('/team/2'));
    await click('Log out');
    await logIn('bob');
    await act(async () => late.resolve(new Response('', { status: 401 })));
    expect(root.get(Auth).session).toEqual({ accessToken: 'bob' });
  });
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
