// Drives the manual's examples as a user would.

import 'example:testing/A component';
import { App as Loading } from 'example:preact/Loading';
import { App as Guarded } from 'example:recipes/A guarded route';
import { App as Session } from 'example:recipes/A session';
import { RoomName, rooms } from 'example:recipes/A store shared';
import { ArticlesRoute } from 'example:recipes/Paging';
import { start } from 'example:recipes/Start-up';
import { fireEvent, render, screen } from '@testing-library/preact';
import { ServiceScope } from 'bough-di/preact';
import { LocationProvider, Route, Router } from 'preact-iso';
import { expect, it, vi } from 'vitest';
import { createHost, flush, mount } from './helpers.jsx';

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
  expect([fetch.mock.calls, lines]).toEqual([[['/orders', { headers: { Authorization: 'Bearer secret' } }]], []]);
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
        <Route path="/articles" component={ArticlesRoute} />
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
  render(<Loading />);
  await click('That failed. Try again');
  expect((await screen.findByRole('heading')).textContent).toBe('Fresh');
});
