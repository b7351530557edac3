// Bough's own rules for components, which are the same on Preact and on React.

import {
  all,
  asyncScoped,
  createContainer,
  defineModule,
  eager,
  fake,
  Navigate,
  override,
  owned,
  RouteParams,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { verify } from 'bough-di/debug';
import { describe, expect, it } from 'vitest';
import { checked } from '../helpers.js';
import { bough, createWorld, ui } from './setting.js';
import { pause } from './world.js';

const { createScopedRoute, ServiceProvider, ServiceScope, useAsyncService, useScope, useService } = bough;
const { h } = ui;
const [A, B] = [token('A'), token('B')];
const Show = ({ of }) => JSON.stringify(useService(of));

describe('the list of a ServiceScope', () => {
  /** The scopes that one element has as its list changes. */
  const scopesFor = async (world, ...lists) => {
    const seen = new Set();
    const Probe = () => void seen.add(useScope());
    for (const provide of lists) await world.render(h(ServiceScope, { provide }, h(Probe)));
    return [...seen];
  };
  class One {}
  class Other {}

  it.each([
    ['another token', [value(A, 1)], [value(B, 1)]],
    ['one more token', [value(A, 1)], [value(A, 1), [value(B, 1)]]],
    ['a token inside a module', defineModule('tab', value(A, 1)), defineModule('tab', value(B, 1))],
    ['its first token', undefined, value(A, 1)],
  ])('opens a new scope for %s, and ends the old', async (name, ...lists) => {
    const world = createWorld();
    const scopes = await scopesFor(world, ...lists);
    await expect.poll(() => scopes.map(({ disposed }) => disposed)).toEqual([true, false]);
    const hasGrown = checked && name === 'one more token';
    expect(world.warnings).toEqual(hasGrown ? [expect.stringMatching(/has gained B.* and A will restart/)] : []);
  });

  it.each([
    ['inline functions', 0, () => [singleton(A, [], () => 1), value(B, () => 2)]],
    ['objects with equal fields', 0, () => value(A, { list: [1, { at: new Date(0) }], onDone() {} })],
    ['an object that differs', 1, (turn) => value(A, { user: { name: `user ${turn}` } })],
    ['a map that differs', 1, (turn) => value(A, new Map([['id', turn]]))],
    ['a dropped entry that comes back', 1, (turn) => [value(A, 1), turn !== 1 && value(B, 1)]],
    ['another class', 1, (turn) => singleton(A, turn ? Other : One)],
  ])('keeps its scope for %s, with %i warnings in the checked build', async (_, count, listFor) => {
    const world = createWorld();
    expect(await scopesFor(world, ...[0, 1, 2].map(listFor))).toHaveLength(1);
    expect(world.warnings).toHaveLength(checked ? count : 0);
  });

  it('does not warn of an inline object that its services have changed', async () => {
    const world = createWorld();
    const first = { count: 0 };
    await scopesFor(world, value(A, first));
    first.count++;
    await scopesFor(world, value(A, { count: 0 }));
    expect(world.warnings).toEqual([]);
  });
});

it('a tab takes the place of one that is still loading', async () => {
  const world = createWorld();
  const tab = (name, load) => {
    const [Title, Rows] = [world.service(name), { ...world.asyncService('!'), make: load }];
    return world.scope([Title, Rows], world.suspense(world.use(Title), world.useAsync(Rows, 'b')));
  };
  await world.render(tab('orders', () => new Promise(() => {})));
  await world.shows('wait');
  await world.render(tab('users', async () => world.make('!')));
  await world.shows('users!');
});

it('an eager service is built though nothing asks for it', async () => {
  const world = createWorld();
  await world.render(h(ServiceScope, { provide: eager(singleton(A, [], () => world.make('A'))) }), ui.StrictMode);
  expect(world.built).toHaveLength(1);
  await world.unmount();
  await world.expectLive(0);
});

it('the checked build warns of an override that cannot reach a provided container', async () => {
  const world = createWorld();
  const tree = (scope) =>
    h(ServiceScope, { provide: fake(A, 'fake') }, h(ServiceProvider, { scope }, h(Show, { of: A })));
  await world.render(tree(createContainer([value(A, 'real'), override(value(A, 'own'))])));
  expect(world.warnings).toEqual([]);
  const real = createContainer(value(A, 'real'));
  for (let turn = 0; turn < 2; turn++) await world.render(tree(real));
  await world.shows('"real"');
  expect(world.warnings).toEqual(checked ? [expect.stringContaining('The override of A cannot reach')] : []);
  await world.unmount();
  expect(real.disposed).toBe(false);
});

it('useService follows its dependency, and counts an inline wrapper as unchanged', async () => {
  const world = createWorld();
  const results = [];
  const Asks = ({ of }) => void results.push(useService(all(of)));
  const provide = [transient(A, [], () => world.make('A')), value(B, 'b')];
  for (const of of [A, A, B]) await world.render(h(ServiceScope, { provide }, h(Asks, { of })));
  expect([new Set(results).size, results.at(-1)]).toEqual([2, ['b']]);
  await world.expectLive(0);
});

it.each([useService, useAsyncService, useScope])('with no scope, hook %# throws NO_SCOPE', async (use) => {
  const world = createWorld();
  await world.render(h(() => void use(A)));
  await world.shows('caught NO_SCOPE');
});

it.runIf(checked)('an error names the component that asked, through a custom hook', () => {
  const useA = () => useService(A);
  const Header = () => useA();
  expect(() => ui.renderToString(h(ServiceScope, null, h(Header)))).toThrow('The request came from <Header>.');
});

it.each([ui.Fragment, ui.StrictMode ?? ui.Fragment])(
  'components under one boundary each get an owned async service (%#)',
  async (Mode) => {
    const world = createWorld();
    const held = new Map();
    const Row = ({ id }) => {
      const { value: service } = useAsyncService(owned(A));
      ui.useEffect(() => void held.set(id, service));
      return service.name;
    };
    const provide = asyncScoped(A, [], () => pause(5 + 10 * (world.loads++ % 3)).then(() => world.make('A')));
    await world.render(h(ServiceScope, { provide }, world.suspense(...[1, 2, 3].map((id) => h(Row, { id })))), Mode);
    await world.shows('AAA');
    await expect.poll(() => held.size).toBe(3);
    expect([...new Set(held.values())].map(({ disposals }) => disposals)).toEqual([0, 0, 0]);
    // React may render a row twice in one task, and each such render starts a load of its own.
    expect(world.loads).toBeLessThanOrEqual(Mode === ui.Fragment ? 4 : 9);
    await world.unmount();
    await world.expectLive(0);
  },
);

describe('createScopedRoute', () => {
  const Match = ui.createContext();
  const scopedRoute = createScopedRoute(() => ui.useContext(Match));
  const routeIn = (world) =>
    scopedRoute(
      ({ title }) => `${title} ${useService(A).name} ${useScope().tag}`,
      [singleton(A, [RouteParams, Navigate], ({ id }, navigate) => world.make(id, [navigate]))],
    );
  const at = (world, Route, match) =>
    world.render(h(Match.Provider, { value: { navigate() {}, ...match } }, h(Route, { title: 'Item' })));

  it('lasts while the parameters do, with no scope above it', async () => {
    const world = createWorld();
    const Route = routeIn(world);
    for (const id of ['1', '1', '2']) await at(world, Route, { params: { id } });
    await world.shows('Item 2 route');
    await expect
      .poll(() => world.built.map(({ name, disposals }) => [name, disposals]))
      .toEqual([
        ['1', 1],
        ['2', 0],
      ]);
  });

  it('lasts while the path does, if there is one, and navigates with the latest function', async () => {
    const world = createWorld();
    const Route = routeIn(world);
    const calls = [];
    await at(world, Route, { params: { id: '1' }, path: '/1', query: { page: '1' } });
    await at(world, Route, {
      params: { id: '1', child: '9' },
      path: '/1',
      query: {},
      navigate: (...args) => calls.push(args),
    });
    world.built[0].deps[0]('/next', true);
    expect([world.built.length, calls, world.warnings]).toEqual([1, [['/next', true]], []]);
    await at(world, Route, { params: { id: '1' }, path: '/other/1' });
    expect(world.built).toHaveLength(2);
  });

  it('loads once for a visit, with Suspense outside the route', async () => {
    const world = createWorld();
    const S = world.asyncService('S');
    const Route = scopedRoute(() => world.useAsync(S), asyncScoped(S.token, [], S.make));
    await at(world, () => world.suspense(h(Route)), { params: {} });
    await world.shows('S');
    expect([world.loads, world.warnings]).toEqual([1, []]);
  });

  it('has a list whose RouteParams are empty', () =>
    expect(createContainer(scopedRoute(() => null).provide).get(RouteParams)).toEqual({}));

  it('describes its scope to verify', () => {
    const Route = scopedRoute(
      () => null,
      singleton(A, [RouteParams, Navigate, B], () => 1),
    );
    expect(verify([], [Route]).map(({ path }) => path)).toEqual([['A', 'B']]);
  });

  it.runIf(checked)('refuses a hook that returns something else', async () => {
    const world = createWorld();
    await world.render(h(createScopedRoute(() => ({ params: {} }))(() => null)));
    await world.shows('caught INVALID');
  });
});
