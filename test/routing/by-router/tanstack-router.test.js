import { createLazyRoute, createRootRoute, createRouter, notFound } from '@tanstack/react-router';
import { awaited, eager, Navigate, singleton } from 'bough-di';
import { useService } from 'bough-di/react';
import { scopedRouter } from 'bough-di/tanstack-router';
import { useEffect } from 'react';
import { expect, it, vi } from 'vitest';
import { checked, deferred, expectInvalid, nextTask, raise } from '../../helpers.js';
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

it.runIf(checked)('something that is no router is refused, with the cure', () =>
  expectInvalid(() => scopedRouter(createRootRoute()), /needs a TanStack router.*createRouter/),
);

it.runIf(checked)("a list's chunk that exports no provide is refused, with the cure", async () => {
  const split = async () => ({ default: lists(Page), View: () => 'page' });
  const app = await start(kit, [{ path: 'in', split, Failure: ({ error }) => error.message }], '/in');
  await app.text().toMatch(/INVALID.*export const provide/s);
});

it('Navigate works on a page whose link was clicked while its preload was loading', async () => {
  const [asked, loaded] = [deferred(), deferred()];
  let navigate;
  const View = () => {
    navigate = useService(Navigate);
    return 'page';
  };
  const app = await start(kit, [awaiting(() => asked.resolve() ?? loaded.promise, { View }), other()]);
  preload(app, 1);
  await asked.promise;
  app.go('/page/1');
  await nextTask();
  loaded.resolve();
  await app.text().toBe('page');
  navigate('/other');
  await app.text().toBe('Other;');
});

it("a parameter that is parsed to an object is the URL's text, and one that does not parse ends the old page", async () => {
  const parse = ({ id }) => ({ id: id === 'bad' ? raise(new Error('bad'))() : { id } });
  const app = await start(kit, [page({ extra: { params: { parse } }, Failure: () => 'failed' })], '/page/1');
  await app.visit('/page/2', 'Page:2;');
  await app.visit('/page/bad', 'failed');
  await alive().toEqual([]);
});

it("a notFound() that the root shows ends the route's scope", async () => {
  const loader = (scope) => scope.get(Page) && raise(notFound())();
  const app = await start(kit, [page({ loader })], '/', { options: { defaultNotFoundComponent: () => 'none' } });
  await app.visit('/page/1', 'none');
  await alive().toEqual([]);
  expect(made).toHaveLength(1);
});

it('a list with nothing to load shows no pending component', async () => {
  const pendingComponent = vi.fn(() => 'pending');
  const app = await start(kit, [page({ extra: { pendingComponent, pendingMs: 0 } })]);
  await app.visit('/page/1', 'Page:1;');
  expect(pendingComponent).not.toHaveBeenCalled();
});

it('a route with no list keeps its cached data for as long as the scope above it lasts', async () => {
  const { team } = routesFor(kit);
  let runs = 0;
  const child = { path: 'page/:id', loader: () => ({ run: ++runs }), View: () => kit.useData().run };
  const options = { defaultStaleTime: Infinity, defaultStructuralSharing: true };
  const app = await start(kit, [team([child])], '/team/a/page/1', { options });
  await app.visit('/team/a/page/2', 'Team:a;2');
  await app.visit('/team/a/page/1', 'Team:a;1');
  await app.visit('/', 'home');
  await alive().toEqual([]);
  await app.visit('/team/a/page/1', 'Team:a;3');
});

it('data that reloads in the background does not remount the page', async () => {
  let [runs, mounts] = [0, 0];
  const View = () => useEffect(() => void mounts++, []) ?? kit.useData().run;
  const app = await start(kit, [page({ loader: () => ({ run: ++runs }), View })], '/page/1');
  await expect.poll(() => mounts).toBe(2);
  app.reload();
  await app.text().toBe('2');
  expect([runs, mounts]).toEqual([2, 2]);
});

it('router.update with a new context keeps the scopes', async () => {
  const app = await start(kit, [page({ loader: (scope) => void scope.get(Page) })]);
  app.router.update({ context: { scope: app.root, user: 'ann' } });
  await app.visit('/page/1', 'Page:1;');
});
