// Visits to a `scopedRoute` that overtake each other, under any router.

import { asyncSingleton, awaited, createContainer, Navigate, RouteSearch, token } from 'bough-di';
import { expect, it } from 'vitest';
import { bough, createWorld, ui } from '../../components/setting.js';
import { createGate } from '../../components/world.js';
import { deferred } from '../../helpers.js';

const { createScopedRoute, ServiceProvider, useLive, useService } = bough;
const { h } = ui;
const Team = token('Team');
const Match = ui.createContext();
const routeOf = createScopedRoute(() => ui.useContext(Match));

/** An app whose route loads its query, which waits if it is `slow`. Each load notes its `Navigate`. */
function start(Inside = () => null) {
  const world = createWorld();
  const app = { world, navigations: [], navigates: [], slow: deferred() };
  const load = async (search, navigate) => {
    const query = search.get().get('q');
    app.navigates.push(navigate);
    if (query === 'slow') await app.slow.promise;
    return query;
  };
  const Route = routeOf(
    () => h('p', null, useService(Team), h(Inside)),
    [asyncSingleton(Team, [RouteSearch, Navigate], load), awaited(Team)],
  );
  const navigate = (url) => app.navigations.push(url);
  const root = createContainer();
  app.go = (id, query) =>
    world.render(
      h(
        ServiceProvider,
        { scope: root },
        h(Match.Provider, { value: { params: { id }, query: { q: query }, navigate } }, world.suspense(h(Route))),
      ),
    );
  return app;
}

it('a query that overtakes a slow one gets a new scope, which later queries keep', async () => {
  const { world, go, navigates, slow } = start();
  await go('1', 'slow');
  await expect.poll(() => navigates.length).toBe(1);
  await go('1', 'fast');
  await world.shows('fast');
  slow.resolve();
  await go('1', 'later');
  await world.shows('fast');
  expect(navigates.length).toBe(2);
});

it('neither an abandoned load nor a page that has been left can navigate', async () => {
  const { world, go, navigates, navigations } = start();
  await go('1', 'slow');
  await expect.poll(() => navigates.length).toBe(1);
  for (const id of ['2', '3']) {
    await go(id, id);
    await world.shows(id);
  }
  for (const [index, navigate] of navigates.entries()) navigate(`/from/${index + 1}`);
  await expect.poll(() => navigations).toEqual(['/from/3']);
});

it('the old page cannot navigate while a fallback shows for the next', async () => {
  const { world, go, navigates, navigations, slow } = start();
  await go('1', 'first');
  await world.shows('first');
  await go('2', 'slow');
  await world.shows('wait');
  navigates[0]('/late');
  slow.resolve();
  await world.shows('slow');
  expect(navigations).toEqual([]);
});

it('the current page can navigate after it has suspended again', async () => {
  const { Gate } = createGate();
  let isSuspended = false;
  const { world, go, navigates, navigations } = start(() => isSuspended && h(Gate));
  await go('1', 'first');
  await world.shows('first');
  isSuspended = true;
  await go('1', 'first');
  await world.shows('wait');
  navigates[0]('/login');
  await expect.poll(() => navigations).toEqual(['/login']);
});

it('a page that changes the query as it mounts keeps its scope', async () => {
  const world = createWorld();
  const Page = () => {
    const navigate = useService(Navigate);
    ui.useLayoutEffect(() => navigate(`?mount=${++world.loads}`), []);
    return useLive(RouteSearch).get('mount');
  };
  const Route = routeOf(Page);
  const App = () => {
    const [search, navigate] = ui.useState('');
    return h(
      Match.Provider,
      { value: { params: {}, search, navigate: (url) => world.loads < 3 && navigate(url) } },
      h(Route),
    );
  };
  await world.render(world.suspense(h(App)));
  await world.shows('1');
  expect(world.loads).toBe(1);
});
