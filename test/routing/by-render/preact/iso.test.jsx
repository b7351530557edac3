// What a route's scope offers under preact-iso's own router and boundaries.

import { asyncSingleton, awaited, Navigate, onMount, RouteParams, RouteSearch, singleton, token } from 'bough-di';
import { useAsyncService, useLive, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { createContext } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { ErrorBoundary, LocationProvider, lazy, Route, Router, useLocation, useRoute } from 'preact-iso';
import { describe, expect, it } from 'vitest';
import { deferred } from '../../../helpers.js';
import { Boundary, flush, mount, tracked } from '../../../preact/helpers.jsx';

async function open(url, pages) {
  let route;
  const Spy = () => {
    route = useLocation().route;
  };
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

/** Loads that a test ends by name. */
function gates() {
  const all = {};
  const gate = (name) => (all[name] ??= deferred());
  return { wait: (name) => gate(name).promise.then(() => name), end: (name) => flush(() => gate(name).resolve()) };
}

const Nested = () => <p>{useAsyncService(Team)}</p>;

describe.each([
  ['awaited', () => <p>{useService(Team)}</p>, awaited(Team)],
  ['useAsyncService', Nested],
  [
    'useAsyncService further down',
    () => (
      <main>
        <Nested />
      </main>
    ),
  ],
])('with %s', (_, Page, entry) => {
  async function openTeams(url) {
    const { wait, end } = gates();
    const Service = tracked();
    const load = ({ id }, search) => wait(search.get().get('q') ?? id);
    const list = [
      singleton(Service, [Navigate]),
      asyncSingleton(Team, [RouteParams, RouteSearch, Service], load),
      entry,
    ];
    const app = await open(url, {
      '/': () => <p>home</p>,
      '/team/:id': scopedRoute(Page, list),
      '/lazy': lazy(() => new Promise(() => {})),
    });
    const state = () => expect.poll(() => [app.host.textContent, Service.live().map(({ id }) => id)]);
    return { ...app, end, state, navigate: (index, to) => flush(() => Service.all[index].args[0](to)) };
  }

  it('the old page and its scope stay while new parameters load', async () => {
    const { go, end, state, host } = await openTeams('/team/1');
    await end('1');
    const shown = host.querySelector('p');
    await go('/team/2');
    await state().toEqual(['1', [1, 2]]);
    await go('/team/3');
    await end('2');
    await state().toEqual(['1', [1, 3]]);
    expect(host.querySelector('p')).toBe(shown);
    await end('3');
    await state().toEqual(['3', [3]]);
  });

  it('going back before new parameters have loaded keeps the old page', async () => {
    const { go, end, state } = await openTeams('/team/1');
    await end('1');
    await go('/team/2');
    await go('/team/1');
    await end('2');
    await state().toEqual(['1', [1]]);
  });

  it('a query that overtakes a slow one gets its own data, and a later one keeps the scope', async () => {
    const { go, end, state } = await openTeams('/');
    await go('/team/1?q=cats');
    await go('/team/1?q=dogs');
    await end('cats');
    await end('dogs');
    await state().toEqual(['dogs', [2]]);
    await go('/team/1?q=mice');
    await state().toEqual(['dogs', [2]]);
  });

  it.each(['/', '/lazy', '/team/2'])('a load that was abandoned for %s cannot navigate', async (to) => {
    const { go, navigate } = await openTeams('/team/1');
    await go(to);
    await navigate(0, '/missing');
    expect(location.pathname).toBe(to);
  });

  it('a page navigates for as long as it is on screen', async () => {
    const { go, end, navigate } = await openTeams('/team/1');
    await end('1');
    await go('/team/2');
    await navigate(0, '/');
    await navigate(0, '/missing');
    expect(location.pathname).toBe('/');
  });
});

it('the old page stays through one load after another', async () => {
  const { wait, end } = gates();
  const Plan = token('Plan');
  const Second = () => useAsyncService(Plan);
  const First = () => useAsyncService(Team) && <Second />;
  const list = [Team, Plan].map((each) => asyncSingleton(each, [RouteParams], ({ id }) => wait(each.name + id)));
  const { go, host, text } = await open('/team/1', { '/team/:id': scopedRoute(() => <First />, list) });
  for (const name of ['Team1', 'Plan1']) await end(name);
  await go('/team/2');
  await end('Team2');
  expect(host.textContent).toBe('Plan1');
  await end('Plan2');
  await text().toBe('Plan2');
});

it('the old page keeps its match, and opens no route of the new URL inside it', async () => {
  const { wait, end } = gates();
  const Member = tracked();
  const Inner = scopedRoute(() => useService(Member).args.join(''), singleton(Member, [Team]));
  const Layout = () => (
    <p>
      {`${useRoute().params.id}:`}
      <Router>
        <Route path="/:name" component={Inner} />
      </Router>
    </p>
  );
  const list = [asyncSingleton(Team, [RouteParams], ({ id }) => wait(id)), awaited(Team)];
  const { go, host, text } = await open('/team/a/ann', { '/team/:id/*': scopedRoute(Layout, list) });
  await end('a');
  await go('/team/b/bob');
  expect([host.textContent, Member.all.length]).toEqual(['a:a', 1]);
  await end('b');
  await text().toBe('b:b');
  await expect.poll(() => Member.live().map(({ id }) => id)).toEqual([2]);
});

it('with nothing to load, the old page unmounts before the new one mounts', async () => {
  const log = [];
  const Page = ({ id }) =>
    useLayoutEffect(() => {
      log.push(`mount ${id}`);
      return () => log.push(`unmount ${id}`);
    }, []);
  const { go } = await open('/team/1', { '/team/:id': scopedRoute(Page) });
  await go('/team/2');
  expect(log).toEqual(['mount 1', 'unmount 1', 'mount 2']);
});

it('a route renders under a context whose value refuses unknown keys', async () => {
  const Settings = createContext();
  const strict = new Proxy({}, { get: (_, key) => expect.unreachable(`read ${String(key)}`) });
  const Scoped = scopedRoute(() => useService(RouteParams).id);
  const Page = () => (
    <Settings.Provider value={strict}>
      <Scoped />
    </Settings.Provider>
  );
  const { text } = await open('/team/1', { '/team/:id': Page });
  await text().toBe('1');
});

it.each([
  ['another route', '/other/b'],
  ['other parameters', '/team/b'],
])("the previous page's clean-up runs before the onMount of %s, also if that suspends twice", async (_, url) => {
  const [log, Members] = [[], token('Members')];
  const [isLoading, members] = [deferred(), deferred()];
  const loadMembers = async ({ id }) => {
    if (id === 'a') return id;
    isLoading.resolve();
    return members.promise;
  };
  const route = () =>
    scopedRoute(
      () => useAsyncService(Team) + useAsyncService(Members),
      [
        asyncSingleton(Team, [RouteParams], async ({ id }) => id),
        asyncSingleton(Members, [RouteParams], loadMembers),
        onMount([RouteParams], ({ id }) => {
          log.push(`restore ${id}`);
          return () => log.push(`save ${id}`);
        }),
      ],
    );
  const { go, text } = await open('/team/a', { '/team/:id': route(), '/other/:id': route() });
  await expect.poll(() => log).toEqual(['restore a']);
  await go(url);
  await isLoading.promise;
  await flush(() => {});
  expect(log).not.toContain('restore b');
  await flush(() => members.resolve('b'));
  await text().toBe('bb');
  await expect.poll(() => log).toEqual(['restore a', 'save a', 'restore b']);
});
