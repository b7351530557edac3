import {
  all,
  createContainer,
  defineModule,
  eager,
  live,
  onMount,
  override,
  RouteSearch,
  singleton,
  token,
} from 'bough-di';
import { verify } from 'bough-di/debug';
import { RouteQuery } from 'bough-di/signals';
import { describe, expect, it } from 'vitest';
import { raise } from '../helpers.js';
import { bough, catchesEffects, createWorld, isReact, ui } from './setting.js';
import { createGate } from './world.js';

const { createScopedRoute, ServiceProvider, ServiceScope, useLive, useScope, useService } = bough;
const { h, memo } = ui;
const [Count, Name, Store] = ['Count', 'Name', 'Store'].map((name) => token(name));
const scope = (provide, ...children) => h(ServiceScope, { provide }, ...children);
const Show = memo(() => `${useLive(Count)};`);

describe('live', () => {
  it('follows the list in one scope, and renders only those who use its value', async () => {
    const world = createWorld();
    let store;
    const Holder = memo(() => {
      world.log.push('render');
      store = useService(Store);
    });
    for (const count of [1, 2])
      await world.render(scope([live(Count, count), singleton(Store, [Count], (each) => each)], h(Holder), h(Show)));
    await world.shows('2;');
    expect([store.get(), world.log, world.warnings]).toEqual([2, ['render'], []]);
  });

  it('tells subscribers once of each change, when all values are new', async () => {
    const world = createWorld();
    const watch = onMount([Count, Name], (count, name) => {
      world.log.push('started');
      return count.subscribe(() => world.log.push(`${count.get()} ${name.get()}`));
    });
    const show = (count, name) => world.render(scope([live(Count, count), [null, [live(Name, name)]], watch]));
    await show(0, 'a');
    await expect.poll(() => world.log).toEqual(['started']);
    for (const step of [
      [0, 'b'],
      [Number.NaN, 'c'],
      [Number.NaN, 'c'],
      [undefined, 'd'],
    ])
      await show(...step);
    expect(world.log).toEqual(['started', 'NaN c', 'undefined d']);
  });

  it('never renders an old value beside new props', async () => {
    const world = createWorld();
    const Pair = ({ count }) => void world.log.push(useLive(Count) === count);
    const Profile = memo(() => useLive(Count).toFixed());
    for (const count of [null, 1, 2, null])
      await world.render(scope(live(Count, count), h(Pair, { count }), count && h(Profile)));
    world.expectHealthy();
    expect(new Set(world.log)).toEqual(new Set([true]));
  });

  it('keeps nested scopes, and several entries of one token, apart', async () => {
    const world = createWorld();
    let every;
    const Lists = () => {
      every = useService(all(Count));
    };
    for (const count of [1, 2])
      await world.render(
        scope(
          live(Count, count),
          h(Show),
          scope([live(Count, count * 10), live(Count, count * 100)], h(Show), h(Lists)),
        ),
      );
    await world.shows('2;200;');
    expect(every.map((each) => each.get())).toEqual([2, 20, 200]);
  });

  it('ends a subscription with the scope that asked', async () => {
    const world = createWorld();
    const watcher = (name) =>
      eager(singleton(Store, [Count], (count) => count.subscribe(() => world.log.push(name + count.get()))));
    for (const [count, hasRow] of [
      [1, true],
      [2, true],
      [2, false],
      [3, false],
    ])
      await world.render(scope([live(Count, count), watcher('page')], hasRow && scope(watcher('row'))));
    expect(world.log.sort()).toEqual(['page2', 'page3', 'row2']);
  });

  it.runIf(catchesEffects)("sends a listener's error to the boundary, after the others have heard", async () => {
    const world = createWorld();
    const listeners = [raise(new Error('broken')), () => world.log.push('heard')];
    const Subscribes = () => void useService(Store);
    const store = singleton(Store, [Count], ({ subscribe }) => listeners.map(subscribe));
    for (const count of [1, 2]) await world.render(scope([live(Count, count), store], h(Subscribes)));
    await world.shows('caught broken');
    expect(world.log).toEqual(['heard']);
  });

  it('follows in a module, and is constant in a container and under an override', async () => {
    const world = createWorld();
    for (const count of [1, 2])
      await world.render([
        h(ServiceScope, { key: 1, provide: defineModule('counts', live(Count, count)) }, h(Show)),
        h(ServiceScope, { key: 2, provide: override(live(Count, 'fake')) }, scope(live(Count, count), h(Show))),
      ]);
    await world.shows('2;fake;');
    expect([
      createContainer(live(Count, 3)).get(Count).get(),
      verify([live(Count, 1), singleton(Store, [Count], Object)]),
    ]).toEqual([3, []]);
  });

  it('is followed from another root, and useLive reads any Live', async () => {
    const [one, other] = [createWorld(), createWorld()];
    class Twice {
      constructor(count) {
        this.count = count;
      }
      get() {
        return this.count.get() * 2;
      }
      subscribe(listener) {
        return this.count.subscribe(listener);
      }
    }
    let offered;
    const Takes = () => {
      offered = useScope();
    };
    const show = (count) => one.render(scope([live(Count, count), singleton(Twice, [Count])], h(Takes)));
    await show(1);
    await other.render(
      h(
        ServiceProvider,
        { scope: offered },
        h(Show),
        h(() => useLive(Twice)),
      ),
    );
    await show(2);
    await other.shows('2;4');
  });

  it('renders on a server, and hydrates', async () => {
    const world = createWorld();
    const A = world.service('A');
    const tree = () => scope([live(Count, 1), singleton(A.token, [], A.make)], world.use(A), h('b', null, h(Show)));
    await world.hydrate(ui.renderToString(tree()), tree());
    await world.shows('A1;');
    world.expectHealthy();
  });

  it.runIf(isReact)('is not changed by a transition that waits', async () => {
    const world = createWorld();
    const { Gate, open } = createGate();
    let count;
    const Page = memo(() => {
      count = useService(Count);
      const shown = useLive(Count);
      world.log.push(shown);
      return shown > 1 ? (Gate() ?? 'new') : 'old';
    });
    let set;
    const App = () => {
      const state = ui.useState(1);
      set = state[1];
      return scope(live(Count, state[0]), world.suspense(h(Page)));
    };
    await world.render(h(App));
    ui.startTransition(() => set(2));
    await expect.poll(() => world.log).toContain(2);
    expect([world.visibleText(), count.get()]).toEqual(['old', 1]);
    open();
    await world.shows('new');
    expect(count.get()).toBe(2);
  });
});

describe.each([
  ['search', (url) => ({ search: url.search }), 'tag=b&tag=a'],
  ['query', (url) => ({ query: Object.fromEntries(url.searchParams) }), 'tag=a'],
])('RouteSearch and RouteQuery, from a hook that gives %s', (_, read, repeated) => {
  const Url = ui.createContext();
  const scopedRoute = createScopedRoute(() => {
    const url = new URL(ui.useContext(Url), 'http://localhost');
    return { params: {}, path: url.pathname, navigate() {}, ...read(url) };
  });

  it('follow the query in one scope, and a page that has been left hears no more', async () => {
    const world = createWorld();
    const queries = [];
    const watch = (search, query) => {
      queries.push(query);
      search.subscribe(() => world.log.push(`${search.get()}`));
    };
    const Page = memo(() => `${useLive(RouteSearch)}`);
    const Route = scopedRoute(() => h(Page), eager(singleton(Store, [RouteSearch, RouteQuery], watch)));
    for (const [url, text] of [
      ['/a?tag=c', 'tag=c'],
      ['/a?tag=c#top', 'tag=c'],
      ['/a?tag=b&tag=a', repeated],
      ['/b?q=1', 'q=1'],
    ]) {
      await world.render(h(Url.Provider, { value: url }, h(Route)));
      await world.shows(text);
    }
    expect([world.log, queries.map((query) => query.value)]).toEqual([[repeated], [{ tag: 'a' }, { q: '1' }]]);
  });

  it("are known to verify in a route's scope alone", () => {
    const list = singleton(Store, [RouteSearch], Object);
    expect([verify([], [scopedRoute(() => null, list)]).length, verify(list).length]).toEqual([0, 1]);
  });
});
