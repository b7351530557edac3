// Bough's own rules for components, which are the same on Preact and on React.

import {
  all,
  anyKey,
  asyncScoped,
  asyncSingleton,
  createContainer,
  eager,
  factory,
  fake,
  fields,
  keyed,
  lazy,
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
const [A, B, Name] = [token('A'), token('B'), token('Name')];
const Show = ({ of }) => JSON.stringify(useService(of));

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
  expect(world.warnings).toEqual(checked ? [expect.stringContaining('The override of A does not apply')] : []);
  await world.unmount();
  expect(real.disposed).toBe(false);
});

it('useService follows its dependency, and counts an inline wrapper as unchanged', async () => {
  const world = createWorld();
  const results = new Set();
  const Asks = ({ of }) => {
    for (const each of [of, all(of), lazy(all(of)), factory(of, Name), fields({ one: of })])
      results.add(useService(each));
    return null;
  };
  const provide = [transient(A, [], () => world.make('A')), transient(B, [], () => world.make('B'))];
  const show = (of) => world.render(h(ServiceScope, { provide }, h(Asks, { of })));
  for (const of of [A, A]) await show(of);
  expect([results.size, world.live.length]).toEqual([5, 3]);
  await show(B);
  await world.expectLive(3);
  expect([results.size, world.live.map(({ name }) => name)]).toEqual([10, ['B', 'B', 'B']]);
});

it('useService tells wrappers apart that differ only in kind, field name or length', async () => {
  const world = createWorld();
  const results = new Set();
  const Asks = ({ of }) => void results.add(useService(of));
  const provide = transient(A, [], () => ({}));
  for (const of of [lazy(A), factory(A), factory(A, B), fields({ a: A }), fields({ b: A })])
    await world.render(h(ServiceScope, { provide }, h(Asks, { of })));
  expect(results.size).toBe(5);
});

it('useService disposes a transient when its dependency changes to a shared service', async () => {
  const world = createWorld();
  const [Own, Shared] = [world.service('Own', 'transient'), world.service('Shared')];
  for (const each of [Own, Shared]) await world.render(world.scope([Own, Shared], world.use(each)));
  await world.expectLive(1);
  expect(world.live[0].name).toBe('Shared');
});

// React learns of this unmount only from the garbage collector, since a call that starts out shared has no effects.
it('a transient that replaced a shared service lives while it is on screen, and not as long as its scope', async () => {
  const world = createWorld();
  const [Own, Shared] = [world.service('Own', 'transient'), world.service('Shared')];
  const show = (child) => world.render(world.scope([Own, Shared], child));
  for (const each of [Shared, Own]) await show(world.use(each));
  await world.expectLive(2, true);
  for (const text of ['gone', 'still gone']) await show(text);
  await world.expectLive(1, true);
  expect(world.live[0].name).toBe('Shared');
});

describe.each([
  ['useService', useService, singleton, (make) => make],
  ['useAsyncService', useAsyncService, asyncSingleton, (make) => () => pause(1).then(make)],
])('%s with an inline key', (_, use, lifetime, asFactory) => {
  const A = token('A');
  const renderTwice = async (world, keyOf) => {
    const provide = lifetime(
      anyKey(A),
      [],
      asFactory(() => world.make('totals')),
    );
    const Totals = () => use(keyed(A, keyOf())).name;
    for (const _ of [1, 2]) await world.render(h(ServiceScope, { provide }, world.suspense(h(Totals))));
  };

  it('builds one service for an array', async () => {
    const world = createWorld();
    await renderTwice(world, () => [1, 2]);
    await world.shows('totals');
    expect([world.built.length, world.warnings]).toEqual([1, []]);
  });

  it.runIf(checked)('is named by the checked build if the key is a new object each time', async () => {
    const [world, fixed] = [createWorld(), { from: 1 }];
    await renderTwice(world, () => (world.warnings.length ? fixed : { from: 1 }));
    await world.shows('totals');
    expect(world.warnings).toEqual([expect.stringContaining('keyed(A, {"from":1})) is a new object at every render')]);
  });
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
