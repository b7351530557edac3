import { asyncSingleton, awaited, createContainer, onMount, RouteParams, token } from 'bough-di';
import { verify } from 'bough-di/debug';
import { expect, it } from 'vitest';
import { bough, createWorld, ui } from '../../components/setting.js';
import { checked, deferred, expectInvalid } from '../../helpers.js';

const { createScopedRoute, ServiceProvider, ServiceScope, useService } = bough;
const { h } = ui;
const [Team, Plan] = [token('Team'), token('Plan')];
const scopedRoute = createScopedRoute(() => ({ params: { id: '7' }, navigate() {} }));
const Page = () => h('p', null, `${useService(Team)} ${useService(Plan)}`);
const listFor = (load) => [
  [Team, Plan].map((each) => asyncSingleton(each, [RouteParams], ({ id }) => load().then(() => each.name + id))),
  awaited(Team),
  awaited(Plan),
];

it('a route waits for its services, which load once and in parallel, and then starts its onMount', async () => {
  const world = createWorld();
  const wait = deferred();
  const list = [listFor(() => ++world.loads && wait.promise), onMount([Team], (team) => void world.log.push(team))];
  await world.render(world.suspense(h(scopedRoute(Page, list))));
  await world.shows('wait');
  expect([world.loads, world.log]).toEqual([2, []]);
  wait.resolve();
  await world.shows('Team7 Plan7');
  await expect.poll(() => [world.loads, world.log]).toEqual([2, ['Team7']]);
});

it('a failure reaches the boundary, and the next mount tries again', async () => {
  const world = createWorld();
  let isDown = true;
  const Route = scopedRoute(
    Page,
    listFor(() => (isDown ? Promise.reject(new Error('offline')) : Promise.resolve())),
  );
  await world.render(h(world.Boundary, { key: 1 }, world.suspense(h(Route))));
  await world.shows('caught offline');
  isDown = false;
  await world.render(h(world.Boundary, { key: 2 }, world.suspense(h(Route))));
  await world.shows('Team7 Plan7');
});

it('a server waits for them', async () => {
  const world = createWorld();
  const Route = scopedRoute(
    Page,
    listFor(async () => world.loads++),
  );
  const html = await ui.renderToStream(h(ServiceProvider, { scope: createContainer() }, world.suspense(h(Route))));
  expect([html.includes('Team7 Plan7'), world.loads]).toEqual([true, 2]);
});

it('verify checks them', () =>
  expect(verify([], [scopedRoute(Page, awaited(Team))]).map(({ path }) => path)).toEqual([['awaited', 'Team']]));

it.runIf(checked)('only a route can wait', () => expectInvalid(() => createContainer(awaited(Team)), /a route's list/));

it.runIf(checked)('a ServiceScope that is tagged as a route is told that it does not wait', () =>
  expectInvalid(
    () => ui.renderToString(h(ServiceScope, { tag: 'route', provide: [awaited(Team)] })),
    /use scopedRoute/,
  ),
);
