// Drives the manual's examples as a user would.

import { Boundary } from 'example:preact/Loading';
import { ThreadPage } from 'example:preact:recipes/A draft';
import { RoomName, rooms } from 'example:preact:recipes/A store shared';
import { Articles } from 'example:preact:recipes/Paging';
import { start, Texts, User } from 'example:preact:recipes/Start-up';
import { App as Afresh } from 'example:preact:recipes/Starting one';
import { App as Queries } from 'example:preact:recipes/TanStack';
import { EditorPage, App as WithDialogs } from 'example:recipes/A dialog';
import { App as Guarded } from 'example:recipes/A guarded route';
import { App as Session } from 'example:recipes/A session';
import { App as Tabs } from 'example:recipes/Tabs';
import { cleanup, fireEvent, render, screen } from '@testing-library/preact';
import { asyncSingleton, fake, singleton, token } from 'bough-di';
import { ServiceScope, useAsyncService, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { LocationProvider, Route, Router } from 'preact-iso';
import { afterEach, expect, it, vi } from 'vitest';
import { deferred } from '../helpers.js';
import { Wouter } from '../routing/by-render/preact/wouter-app.jsx';
import { createHost, flush, mount } from './helpers.jsx';

afterEach(cleanup);

const click = async (text) => {
  const element = await screen.findByText(text);
  await flush(() => void fireEvent.click(element));
};
const logged = () => {
  const lines = [];
  vi.spyOn(console, 'log').mockImplementation((line) => lines.push(line));
  return lines;
};
const serve = (answer) => {
  const fetch = vi.fn(answer);
  vi.stubGlobal('fetch', fetch);
  return fetch;
};

it('a session signs its requests, and ends at logout', async () => {
  const [lines, fetch] = [logged(), serve(async () => new Response(''))];
  render(<Session />);
  await click('Log in');
  await expect
    .poll(() => [fetch.mock.calls, lines])
    .toEqual([[['/orders', { headers: { Authorization: 'Bearer token-of-ann' } }]], []]);
  await click('Log out');
  expect(lines).toEqual(['Orders forgotten']);
  await click('Log in');
  expect(fetch).toHaveBeenCalledTimes(2);
});

it('a guard sends a visitor to log in, and then lets them through', async () => {
  history.replaceState(null, '', '/admin');
  render(<Guarded />);
  await screen.findByText('Log in');
  expect(location.pathname).toBe('/login');
  await click('Log in');
  expect((await screen.findByRole('heading')).textContent).toBe('Sales');
});

it('paging follows the query', async () => {
  history.replaceState(null, '', '/articles?page=2');
  render(
    <LocationProvider>
      <Router>
        <Route path="/articles" component={scopedRoute(Articles)} />
      </Router>
    </LocationProvider>,
  );
  await click('Page 2: more');
  await click('Page 3: more');
  expect(location.search).toBe('?page=4');
});

it.each([
  ['Hello, you', async () => Response.json({ welcome: 'Hello', name: 'you' })],
  ['The app could not start.', () => Promise.reject(new Error('offline'))],
])('start-up ends with: %s', async (text, answer) => {
  serve(answer);
  const host = createHost();
  await start(host);
  expect(host.textContent).toBe(text);
});

it('a store lasts until its last user leaves', async () => {
  const lines = logged();
  const view = (...ids) => <ServiceScope provide={rooms}>{ids.map((id) => id && <RoomName id={id} />)}</ServiceScope>;
  const { show } = await mount(view('a', 'a', 'b'));
  await show(view('a', null, null));
  expect(lines.splice(0)).toEqual(['Joined a', 'Joined b', 'Left b']);
  await show(view('b', null, null));
  await vi.waitFor(() => expect(lines).toEqual(['Joined b', 'Left a']));
});

it('the boundary shows a failed load, and tries again', async () => {
  serve(async () => new Response('Fresh')).mockRejectedValueOnce(new Error('offline'));
  const News = token('News');
  const Headline = () => <h1>{useAsyncService(News)}</h1>;
  const news = asyncSingleton(News, [], async () => (await fetch('/news')).text());
  render(
    <ServiceScope provide={news}>
      <Boundary>
        <Headline />
      </Boundary>
    </ServiceScope>,
  );
  await click('That failed. Try again');
  expect((await screen.findByRole('heading')).textContent).toBe('Fresh');
});

it('a refreshed token keeps what was typed, and a 401 logs out', async () => {
  const [lines, fetch] = [logged(), serve(async () => new Response('fresh'))];
  history.replaceState(null, '', '/account');
  render(<Session />);
  await click('Log in');
  screen.getByLabelText('Note').value = 'typed';
  await click('Refresh');
  expect([screen.getByLabelText('Note').value, lines]).toEqual(['typed', []]);
  fetch.mockResolvedValueOnce(new Response('', { status: 401 }));
  await click('Refresh');
  await screen.findByText('Log in');
  expect(fetch).toHaveBeenLastCalledWith('/refresh', { headers: { Authorization: 'Bearer fresh' } });
  expect([location.pathname, lines]).toEqual(['/login', ['Orders forgotten']]);
});

it("the last user's final save has their own token, and their late 401 does not log out the next user", async () => {
  const late = deferred();
  const [lines, fetch] = [logged(), serve(async (url) => (url === '/note' ? late.promise : new Response('')))];
  render(<Session />);
  await click('Log in');
  fireEvent.input(screen.getByLabelText('Note'), { target: { value: 'from ann' } });
  await click('Switch to Bob');
  const save = ['/note', { method: 'PUT', body: 'from ann', headers: { Authorization: 'Bearer token-of-ann' } }];
  await expect.poll(() => fetch.mock.calls).toContainEqual(save);

  late.resolve(new Response('', { status: 401 }));
  await expect.poll(() => lines).toEqual(['Orders forgotten']);
  await click('Refresh');
  expect(fetch).toHaveBeenLastCalledWith('/refresh', { headers: { Authorization: 'Bearer token-of-bob' } });
});

it("a guard passes on the page's props", async () => {
  history.replaceState(null, '', '/admin');
  render(<Guarded />);
  await click('Log in');
  history.pushState(null, '', '/admin/2025');
  await flush(() => void dispatchEvent(new Event('popstate')));
  expect(screen.getByRole('heading').textContent).toBe('Sales in 2025');
});

it('start-up takes fakes, and then fetches nothing', async () => {
  const [fetch, host] = [serve(), createHost()];
  await start(host, [fake(Texts, { welcome: 'Hi' }), fake(User, { name: 'Ann' })]);
  expect([host.textContent, fetch.mock.calls]).toEqual(['Hi, Ann', []]);
});

it("a dialog is in its opener's scope, and closes when asked or when that scope ends", async () => {
  const { host, show } = await mount(
    <WithDialogs>
      <EditorPage />
    </WithDialogs>,
  );
  await click('Delete');
  await click('Keep Notes');
  expect(host.textContent).toBe('Delete');
  await click('Delete');
  expect(host.querySelector('main + dialog').textContent).toBe('Keep Notes');
  await show(<WithDialogs>elsewhere</WithDialogs>);
  expect(host.textContent).toBe('elsewhere');
});

it('a draft is restored for its own thread', async () => {
  const { host, show } = await mount(<ThreadPage id="tea" />);
  const reply = () => host.querySelector('textarea');
  await flush(() => void fireEvent.input(reply(), { target: { value: 'Half a thought' } }));
  await show(<ThreadPage id="milk" />);
  await expect.poll(() => reply().value).toBe('');
  await show(null);
  await show(<ThreadPage id="tea" />);
  await expect.poll(() => reply().value).toBe('Half a thought');
});

it('a tab keeps its services until it is closed', async () => {
  const lines = logged();
  const { host, show } = await mount(<Tabs />);
  const type = (value) => flush(() => void fireEvent.input(host.querySelector('input'), { target: { value } }));
  await type('milk');
  await click('Work');
  await type('report');
  await click('Close');
  expect([host.querySelector('input').value, lines.splice(0)]).toEqual(['milk', ['Disposed "report"']]);
  await show(null);
  expect(lines).toEqual(['Disposed "milk"']);
});

it('one service starts afresh while the others stay', async () => {
  const lines = logged();
  render(<Afresh />);
  await click('New game');
  expect([screen.getByRole('heading').textContent, lines]).toEqual(['Game 2', ['Game 1 is over']]);
});

it("a service updates TanStack Query's cache", async () => {
  const todos = [];
  serve(async (_, options) => Response.json(options ? todos.push(options.body) : todos));
  render(<Queries />);
  await click('Add to 0');
  await screen.findByText('Add to 1');
  expect(todos).toEqual(['tea']);
});

it("routes under wouter's Switch each have their own services", async () => {
  history.replaceState(null, '', '/post/1');
  const { host } = await mount(<Wouter />);
  const titles = [host.textContent];
  for (const url of ['/post/2', '/about']) {
    await flush(() => history.pushState(null, '', url));
    titles.push(host.textContent);
  }
  expect(titles).toEqual(['Post 1', 'Post 2', 'About']);
});

it('a fake wins over a nearer registration', async () => {
  const [Mailer, send] = [token('Mailer'), vi.fn()];
  const Send = () => (
    <button type="button" onClick={useService(Mailer).send}>
      Send
    </button>
  );
  render(
    <ServiceScope provide={fake(Mailer, { send })}>
      <ServiceScope provide={singleton(Mailer, [], Object)}>
        <Send />
      </ServiceScope>
    </ServiceScope>,
  );
  await click('Send');
  expect(send).toHaveBeenCalledOnce();
});
