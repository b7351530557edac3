import { createLazyRoute, createRootRoute, createRouter } from '@tanstack/react-router';
import { awaited, eager, Navigate, singleton } from 'bough-di';
import { scopedRouter } from 'bough-di/tanstack-router';
import { expect, it } from 'vitest';
import { checked, deferred, expectInvalid } from '../helpers.js';
import { alive, Data, lists, loads, made, Other, Page, routesFor, start } from './app.js';
import { withTanStack as kit } from './kits.js';

const { shows, page, other } = routesFor(kit);
const awaiting = (wait, more) => page({ provide: [loads(Page, wait), awaited(Page)], ...more });
const preload = (app, id) => app.router.preloadRoute({ to: `/page/${id}` });

it("a navigation takes over a preload's scope, loaded or not", async () => {
  const wait = deferred();
  let [runs, started] = [0, 0];
  const app = await start(kit, [awaiting(() => ++started > 1 && wait.promise, { loader: () => ++runs })]);
  await preload(app, 1);
  await app.visit('/page/1', 'Page:1;');
  preload(app, 2);
  await expect.poll(() => started).toBe(2);
  app.go('/page/2');
  wait.resolve();
  await app.text().toBe('Page:2;');
  expect([runs, made.length]).toEqual([2, 2]);
});

it('only the newest preloads are kept, until the next navigation', async () => {
  const app = await start(kit, [awaiting(), other({ loader: () => new Promise(() => {}) })]);
  for (let id = 1; id < 10; id++) await preload(app, id);
  await alive().toEqual([5, 6, 7, 8, 9].map((id) => `Page:${id}`));
  app.go('/other');
  await alive().toEqual([]);
});

it('a preload ends when it turns stale, and a later visit loads anew', async () => {
  const app = await start(kit, [awaiting()], '/', { options: { defaultPreloadStaleTime: 30 } });
  await preload(app, 1);
  await alive().toEqual([]);
  await app.visit('/page/1', 'Page:1;');
  expect(made).toHaveLength(2);
});

it("a preloaded service's Navigate waits for the real navigation", async () => {
  const provide = [lists(Page), eager(singleton(Data, [Navigate], (navigate) => navigate('/other', true)))];
  const app = await start(kit, [page({ provide }), other()]);
  await preload(app, 1);
  expect(app.url()).toBe('/');
  await app.visit('/page/1', 'Other;');
});

it('loaderDeps keep the scope, and parsed parameters stay strings', async () => {
  const params = { parse: ({ id }) => ({ id: Number(id) }), stringify: ({ id }) => ({ id: `${id}` }) };
  const app = await start(
    kit,
    [page({ loader() {}, extra: { params, loaderDeps: ({ search }) => search } })],
    '/page/1?n=1',
  );
  await app.go('/page/1?n=2');
  expect(made.map((each) => each.params)).toEqual([{ id: '1' }]);
});

it('a pending component may replace the old page', async () => {
  const wait = deferred();
  const extra = { pendingComponent: () => 'pending', pendingMs: 0, pendingMinMs: 0 };
  const app = await start(
    kit,
    [page(), other({ loader: (scope) => scope.get(Other) && wait.promise, extra })],
    '/page/1',
  );
  await app.visit('/other', 'pending');
  wait.resolve();
  await alive().toEqual(['Other']);
  expect(made).toHaveLength(2);
});

it('a component from route.lazy() is inside the scope', async () => {
  const treeOf = (routes) => {
    const tree = kit.treeOf(routes);
    tree.children[1].lazy(async () => createLazyRoute('/page/$id')({ component: shows(Page) }));
    return tree;
  };
  await (await start({ ...kit, treeOf }, [page({ View: undefined })], '/page/1')).text().toBe('Page:1;');
});

it.runIf(checked)('a context without the container is refused, with the cure', () =>
  expectInvalid(() => scopedRouter(createRouter({ routeTree: createRootRoute() })), /context: { scope: root }/),
);

// docs/architecture.md lists these. The test of `scopeKey` covers the order in which `staleReloadMode` is read.
it('TanStack Router still has the undocumented members that the entry uses', async () => {
  const { router } = await start(kit, [page()]);
  const route = router.routesById['/page/$id'];
  const lazyFn = () => {};
  const { options } = route;
  route.update({ id: undefined }).lazy(lazyFn);
  expect([route.parentRoute.id, route.lazyFn, route.options === options, router.isServer]).toEqual([
    '__root__',
    lazyFn,
    true,
    false,
  ]);
});
