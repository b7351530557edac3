// What a route's scope offers under preact-iso's own router and boundaries.

import { asyncSingleton, awaited, onMount, RouteParams, RouteSearch, token } from 'bough-di';
import { useLive, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { ErrorBoundary, LocationProvider, lazy, Route, Router, useLocation } from 'preact-iso';
import { expect, it } from 'vitest';
import { deferred } from '../helpers.js';
import { Boundary, flush, mount } from './helpers.jsx';

async function open(url, pages) {
  let route;
  const Spy = () => void ({ route } = useLocation());
  history.replaceState(null, '', url);
  const { host } = await mount(
    <LocationProvider>
      <Spy />
      <Boundary>
        <ErrorBoundary>
          <Router>
            {Object.entries(pages).map(([path, Page]) => (
              <Route key={path} path={path} component={Page} />
            ))}
          </Router>
        </ErrorBoundary>
      </Boundary>
    </LocationProvider>,
  );
  return { host, go: (to) => flush(() => route(to)), text: () => expect.poll(() => host.textContent) };
}

it('RouteSearch has repeated keys, and a route that has been left keeps its query', async () => {
  const chunk = deferred();
  const Shows = () => `${useLive(RouteSearch)}`;
  const { go, text } = await open('/list?tag=a&tag=c', {
    '/list': scopedRoute(Shows),
    '/next': lazy(() => chunk.promise),
  });
  await text().toBe('tag=a&tag=c');
  await go('/list?tag=b&tag=c#top');
  await text().toBe('tag=b&tag=c');
  await go('/next?q=1');
  await text().toBe('tag=b&tag=c');
  await flush(() => chunk.resolve(scopedRoute(Shows)));
  await text().toBe('q=1');
});

const Team = token('Team');
const teamRoute = (load, log = []) =>
  scopedRoute(
    () => <p>{useService(Team)}</p>,
    [asyncSingleton(Team, [RouteParams], load), awaited(Team), onMount([Team], (team) => void log.push(team))],
  );

it('the old page stays while the next awaits its services, which a plain useService then gives', async () => {
  const [loads, log] = [[], []];
  const load = () => loads[loads.push(deferred()) - 1].promise;
  const { go, text } = await open('/', { '/': () => <p>home</p>, '/team/:id': teamRoute(load, log) });
  await go('/team/1');
  await text().toBe('home');
  for (const [index, name] of ['one', 'two'].entries()) {
    await flush(() => loads[index].resolve(name));
    await text().toBe(name);
    await go('/team/2');
  }
  expect([loads.length, log]).toEqual([2, ['one', 'two']]);
});

it('a failure of an awaited service reaches the boundary, whose retry loads again', async () => {
  let loads = 0;
  const load = async () => (loads++ ? 'team' : Promise.reject(new Error('offline')));
  const { host, text } = await open('/team/1', { '/team/:id': teamRoute(load) });
  await text().toBe('offline');
  await flush(() => host.querySelector('button').click());
  await text().toBe('team');
  expect(loads).toBe(2);
});
