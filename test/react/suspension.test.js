// What becomes of scopes and loads when React drops a render that has suspended.

import {
  anyKey,
  asyncScoped,
  asyncSingleton,
  createContainer,
  eager,
  keyed,
  Navigate,
  owned,
  RouteParams,
  scopeSignal,
  singleton,
  token,
  value,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { bough, createWorld, ui } from '../components/setting.js';
import { createGate, eventually, pause } from '../components/world.js';
import { checked, deferred, survivors } from '../helpers.js';

const { createScopedRoute, ServiceProvider, ServiceScope, useAsyncService, useService } = bough;
const { h, Fragment, StrictMode, startTransition, useState } = ui;
const [Data, Id] = [token('Data'), token('Id')];
const Shows = () => useAsyncService(Data);
const never = () => new Promise(() => {});

const Match = ui.createContext({ params: {}, navigate() {} });
const scopedRoute = createScopedRoute(() => ui.useContext(Match));
const at = (match, ...children) => h(Match.Provider, { value: { params: {}, navigate() {}, ...match } }, ...children);

/** Renders `view(state)` under a scope that is on the page already, and gives the setter of the state. */
async function underRoot(world, view, first, provide, Mode) {
  let set;
  const App = () => {
    const [state, setState] = useState(first);
    set = setState;
    return view(state);
  };
  await world.render(h(ServiceScope, { provide }), Mode);
  await world.render(h(ServiceScope, { provide }, h(App)), Mode);
  return (state) => set(state);
}

/** A service that holds a promise, and a page that suspends on it. */
function postIn(world, load = () => pause(20)) {
  const make = () => {
    const post = world.make('post');
    const settle = (result) => () => {
      post.result = result;
    };
    return Object.assign(post, { ready: load().then(settle('ok'), settle('failed')) });
  };
  const Page = () => {
    const { result, ready } = useService(Data);
    if (result === 'failed') throw new Error('no post');
    if (!result) throw ready;
    return 'post';
  };
  return { Page, provide: singleton(Data, [], make) };
}

describe('a visit', () => {
  it.each([Fragment, StrictMode])('is built once while its page waits for its own promise (%#)', async (Mode) => {
    const world = createWorld();
    const { Page, provide } = postIn(world);
    const Route = scopedRoute(Page, provide);
    await underRoot(world, () => world.suspense(h(Route)), 0, [], Mode);
    await world.shows('post');
    expect([world.built.length, world.warnings]).toEqual([1, []]);
  });

  it('is built once with no scope above, and twice at most under a scope that is new too', async () => {
    for (const [wrap, most] of [
      [(route) => route, 1],
      [(route) => h(ServiceScope, null, route), 2],
    ]) {
      const world = createWorld();
      const { Page, provide } = postIn(world);
      await world.render(world.suspense(wrap(h(scopedRoute(Page, provide)))));
      await world.shows('post');
      expect(world.built.length).toBeLessThanOrEqual(most);
    }
  });

  it('outlives a collection and a slow lazy child, with one load', async () => {
    const world = createWorld();
    const { Gate, open } = createGate();
    const signals = [];
    const provide = asyncSingleton(Data, [scopeSignal], async (signal) => signals.push(signal));
    const Route = scopedRoute(() => [useAsyncService(Data), h(Gate, { key: 1 })], provide);
    await underRoot(world, () => world.suspense(h(Route)));
    await eventually(() => expect(signals).toHaveLength(1));
    await world.expectLive(0, true);
    open();
    await world.shows('1');
    expect(signals.map(({ aborted }) => aborted)).toEqual([false]);
  });

  it('that was left while it waited is not resumed from another entry, and ends when that is shown', async () => {
    const world = createWorld();
    const load = async () => (world.loads++ ? 'data' : never());
    const Route = scopedRoute(Shows, [
      asyncSingleton(Data, [], load),
      eager(singleton(Id, [], () => world.make('id'))),
    ]);
    const go = await underRoot(world, (key) => at({ key }, world.suspense(key === 'b' ? 'home' : h(Route))), 'a');
    go('b');
    await world.shows('home');
    go('c');
    await world.shows('data');
    expect([world.loads, world.built.map(({ disposals }) => disposals)]).toEqual([2, [1, 0]]);
  });

  it('whose page fails before it is shown ends, so that the next mount has new services', async () => {
    const world = createWorld();
    const { Page, provide } = postIn(world, () => (world.loads++ ? pause(5) : Promise.reject()));
    const Route = scopedRoute(Page, provide);
    const retry = await underRoot(world, (key) => h(world.Boundary, { key }, world.suspense(h(Route))), 1);
    await world.shows('caught no post');
    await world.expectLive(0);
    retry(2);
    await world.shows('post');
    expect(world.built).toHaveLength(2);
  });

  it('is not shared by two elements of one route', async () => {
    const world = createWorld();
    const Own = world.service('own');
    const Route = scopedRoute(({ id }) => world.use(Own, id), singleton(Own.token, [], Own.make));
    await underRoot(world, () => [1, 2].map((id) => h(Route, { key: id, id })));
    await eventually(() => expect(new Set(world.held.values()).size).toBe(2));
    world.expectHealthy();
  });

  // As React Router does, this ignores a call until the route's layout effects have run.
  const strictRoute = (calls) =>
    createScopedRoute(() => {
      const isActive = ui.useRef(false);
      ui.useLayoutEffect(() => {
        isActive.current = true;
      });
      return { params: {}, navigate: (...call) => isActive.current && calls.push(call) };
    });
  const leave = (navigate) => navigate('/login', true);
  const LeavesAtLayout = () => {
    const navigate = useService(Navigate);
    ui.useLayoutEffect(() => leave(navigate), [navigate]);
  };

  it.each([
    ['an eager constructor', () => null, eager(singleton(Data, [Navigate], leave))],
    ['an eager constructor, beside a wait', createGate().Gate, eager(singleton(Data, [Navigate], leave))],
    ['a layout effect', LeavesAtLayout, []],
    ['an async service', Shows, asyncSingleton(Data, [Navigate], async (navigate) => leave(navigate))],
    ['an async service that hangs', Shows, asyncSingleton(Data, [Navigate], (navigate) => never(leave(navigate)))],
  ])('passes on a Navigate from %s, once', async (_, Page, provide) => {
    const world = createWorld();
    const calls = [];
    const Route = strictRoute(calls)(Page, provide);
    await underRoot(world, () => world.suspense(h(Route)));
    await eventually(() => expect(calls).toEqual([['/login', true]]));
  });
});

describe('a failed load', () => {
  const failingOnce = (world, wait = () => pause(5)) =>
    asyncSingleton(Data, [], async () => {
      if (world.loads++) return 'data';
      await wait();
      throw new Error('offline');
    });
  const Slow = () => {
    for (const end = performance.now() + 1; performance.now() < end; );
  };

  it('reaches its boundary once, beside rows that take many time slices, and the next mount tries again', async () => {
    const world = createWorld();
    const rows = () => Array.from({ length: 30 }, (_, key) => h(Slow, { key }));
    const view = (key) => world.suspense(h(world.Boundary, { key }, h(Shows)), h(rows));
    const retry = await underRoot(world, view, 1, failingOnce(world));
    await world.shows('caught offline');
    expect(world.loads).toBe(1);
    retry(2);
    await world.shows('data');
  });

  it.each([
    ['a provider', (provide) => h(ServiceProvider, { scope: createContainer(provide) }, h(Shows))],
    ['a route', (provide) => h(scopedRoute(Shows, provide))],
  ])('reaches a boundary outside %s with nothing above it, once', async (_, treeFor) => {
    const world = createWorld();
    const tree = treeFor(failingOnce(world));
    await world.render(h(world.Boundary, { key: 1 }, world.suspense(tree)));
    await world.shows('caught offline');
    expect(world.loads).toBe(1);
    await world.render(h(world.Boundary, { key: 2 }, world.suspense(tree)));
    await eventually(() => expect(world.loads).toBeGreaterThan(1));
  });

  it('is tried again when its component had unmounted before it failed', async () => {
    const world = createWorld();
    const wait = deferred();
    const view = (isOn) => (isOn ? h(world.Boundary, null, world.suspense(h(Shows))) : 'away');
    const provide = failingOnce(world, () => wait.promise);
    const show = await underRoot(world, view, true, provide);
    show(false);
    await world.shows('away');
    wait.resolve();
    await world.render(h(ServiceScope, { provide }, 'later'));
    await world.render(h(ServiceScope, { provide }, view(true)));
    await world.shows('data');
    expect(world.loads).toBe(2);
  });

  it('is tried again under fake timers', async ({ onTestFinished }) => {
    const world = createWorld();
    const provide = failingOnce(world, () => {});
    const act = ui.act ?? ui.unstable_act;
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    vi.useFakeTimers({ toFake: ['setTimeout', 'Date'] });
    onTestFinished(() => vi.useRealTimers());
    const texts = [];
    for (const key of [1, 2]) {
      const tree = h(ServiceScope, { provide }, h(world.Boundary, { key }, world.suspense(h(Shows))));
      await act(async () => world.root.render(tree));
      texts.push(world.visibleText());
    }
    vi.useRealTimers();
    expect(texts).toEqual(['caught offline', 'data']);
  });
});

it.each([
  ['a number', (id) => id, (id) => id],
  ['an object', (id) => ({ order: { id } }), ({ order }) => order.id],
])('a list does not get the scope of an abandoned transition that had %s of its own', async (_, wrap, unwrap) => {
  const world = createWorld();
  const load = (given) => (unwrap(given) === 1 ? never(world.loads++) : Promise.resolve(`order ${unwrap(given)}`));
  const tab = (id) =>
    id
      ? h(ServiceScope, { provide: [value(Id, wrap(id)), asyncSingleton(Data, [Id], load)] }, h(Shows))
      : h(ServiceScope, { provide: value(RouteParams, {}) }, 'list');
  const go = await underRoot(world, (id) => world.suspense(tab(id)), 0);
  startTransition(() => go(1));
  await eventually(() => expect(world.loads).toBeGreaterThan(0));
  go(2);
  await world.shows('order 2');
});

it.each([
  ['values', (name, load) => [value(Id, name), asyncSingleton(Data, [Id], load)]],
  ['functions', (name, load) => asyncSingleton(Data, [], () => load(name))],
])('two roots that hydrate at once, and differ in their %s, each get their own services', async (kind, listFor) => {
  const worlds = [createWorld(), createWorld()];
  const [started, bothStarted] = [new Set(), deferred()];
  const load = (name) => {
    if (started.add(name).size === 2) bothStarted.resolve();
    return bothStarted.promise.then(() => pause(10)).then(() => name);
  };
  const App = ({ name }) => h(ServiceScope, { provide: listFor(name, load) }, h('p', null, h(Shows)));
  const errors = [];
  const roots = ['ann', 'bob'].map((name, index) => {
    const { host, suspense } = worlds[index];
    host.innerHTML = `<!--$--><p>${name}</p><!--/$-->`;
    const Done = () =>
      ui.useEffect(() => {
        host.title = 'done';
      });
    const tree = suspense(h(App, { name }), h(Done));
    return ui.hydrateRoot(host, tree, { onRecoverableError: (error) => errors.push(error) });
  });
  await eventually(() =>
    expect(worlds.map(({ host }) => host.title + host.textContent)).toEqual(['doneann', 'donebob']),
  );
  if (kind === 'values') expect(errors).toEqual([]);
  for (const root of roots) root.unmount();
});

it('a load that hangs keeps no other load alive', async () => {
  const world = createWorld();
  const made = [];
  const load = async () => {
    const service = {};
    made.push(new WeakRef(service));
    return service;
  };
  const Hangs = () => useAsyncService(Id);
  const Owns = () => void useAsyncService(owned(Data));
  const inner = () => h(ServiceScope, { provide: asyncScoped(Data, [], load) }, world.suspense(h(Owns), 'shown'));
  const view = (isOn) => h(Fragment, null, world.suspense(h(Hangs)), isOn && h(inner));
  const show = await underRoot(world, view, true, asyncSingleton(Id, [], never));
  await world.shows('waitshown');
  for (const state of [false, null, false]) {
    show(state);
    await world.shows('wait');
  }
  await eventually(async () => expect(await survivors(made)).toBe(0));
});

it('each of many rows loads its key once', async () => {
  const world = createWorld();
  const Row = ({ id }) => useAsyncService(keyed(Data, id));
  const rows = () => Array.from({ length: 200 }, (_, id) => h(ui.Suspense, { key: id }, h(Row, { id })));
  await underRoot(
    world,
    rows,
    0,
    asyncSingleton(anyKey(Data), [], async () => ++world.loads && '.'),
  );
  await world.shows('.'.repeat(200));
  expect(world.loads).toBe(200);
});

describe.runIf(checked)('the checked build', () => {
  it('names a scope that another suspension opens again and again', async () => {
    const world = createWorld();
    const Looping = token('Looping');
    let now = Date.now();
    vi.spyOn(Date, 'now').mockImplementation(() => now);
    const Page = () => {
      useService(Looping);
      if (world.warnings.length) return 'stopped';
      throw pause(1).then(() => {
        now += 100;
      });
    };
    await underRoot(world, () => world.suspense(h(ServiceScope, { provide: value(Looping, 1) }, h(Page))));
    await vi.waitFor(
      () => expect(world.warnings).toEqual([expect.stringMatching(/lists Looping.*<Suspense> inside/)]),
      20_000,
    );
  });

  it('does not advise moving a boundary that is inside the scope, on a lazy page', async () => {
    const world = createWorld();
    const S = world.asyncService('Inside', 5);
    const Page = ui.lazy(() =>
      pause(5).then(() => ({ default: () => world.scope([S], world.suspense(world.useAsync(S))) })),
    );
    await underRoot(world, () => world.suspense(h(Page)));
    await world.shows('Inside');
    expect(world.warnings).toEqual([]);
  });
});

// These come last, since React's streaming renderer leaves its contexts set for a client in the same process.
it('a failed load reaches no other request to a server', async () => {
  const world = createWorld();
  const scope = createContainer(
    asyncSingleton(Data, [], async () => (world.loads++ ? 'data' : Promise.reject(new Error('offline')))),
  );
  const respond = () => ui.renderToStream(h(ServiceProvider, { scope }, h('p', null, world.suspense(h(Shows)))));
  await expect(respond()).rejects.toThrow('offline');
  expect(await respond()).toContain('data');
});

it('a server gives two owned services of one component a load each', async () => {
  let loads = 0;
  const Both = () => [owned(Data), owned(Data)].map((each) => useAsyncService(each).value).join('+');
  const scope = createContainer(asyncScoped(Data, [], async () => ++loads));
  expect(await ui.renderToStream(h(ServiceProvider, { scope }, h('p', null, h(Both))))).toContain('<p>1+2<');
});
