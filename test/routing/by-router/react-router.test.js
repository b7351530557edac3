import { asyncSingleton, awaited, createContainer, eager, Navigate, onMount, RouteSearch, singleton } from 'bough-di';
import { useAsyncService, useLive, useService } from 'bough-di/react';
import { scopedRoute, scopedRouter } from 'bough-di/react-router';
import { createElement as h, Suspense, useLayoutEffect } from 'react';
import { renderToString } from 'react-dom/server';
import * as router from 'react-router';
import { describe, expect, it } from 'vitest';
import { checked, deferred, expectInvalid, nextTask, raise } from '../../helpers.js';
import { alive, Data, labels, lists, loads, made, Page, routesFor, Service, start, Team, useLabel } from './app.js';
import { withReactRouter as kit } from './kits.js';

const { shows, page, other, team } = routesFor(kit);
const post = { formMethod: 'post', formData: new FormData() };

it("an action has the page's services, and keeps them to its end", async () => {
  const wait = deferred();
  const seen = [];
  const action = ({ scope }) => seen.push(scope.get(Page)) > 1 && wait.promise;
  const app = await start(kit, [page({ extra: { id: 'page', action } })], '/page/1');
  await app.router.fetch('key', 'page', '/page/1', post);
  app.router.navigate('/page/1', post);
  await expect.poll(() => seen.length).toBe(2);
  await app.visit('/', 'home');
  await nextTask().then(nextTask);
  expect([new Set([...seen, ...made]).size, made[0].isOver]).toEqual([1, undefined]);
  wait.resolve();
  await alive().toEqual([]);
});

it.each([
  ['handle', { handle: { provide: lists(Page) }, Component: shows(Page) }],
  ['the object form of lazy', { lazy: { provide: async () => lists(Page), Component: async () => shows(Page) } }],
  ['the handle of a lazy route', { lazy: async () => ({ handle: { provide: lists(Page) }, Component: shows(Page) }) }],
])('a list may come from %s', async (_, extra) => {
  await (await start(kit, [{ path: 'page/:id', extra }])).visit('/page/1', 'Page:1;');
});

it("a discovered route has a scope, and the app's own dataStrategy runs", async () => {
  const loader = ({ scope }, mark) => (scope.get(Page).label += mark);
  const options = {
    patchRoutesOnNavigation: ({ patch }) =>
      patch('team', [{ path: 'page/:id', provide: lists(Page), loader, Component: shows(Page) }]),
    async dataStrategy({ matches }) {
      const wanted = matches.filter((match) => match.shouldCallHandler());
      return Object.fromEntries(
        await Promise.all(wanted.map(async (match) => [match.route.id, await match.resolve((call) => call('!'))])),
      );
    },
  };
  const app = await start(kit, [team([], { extra: { id: 'team' } })], '/', { options });
  for (const id of [1, 2]) await app.visit(`/team/a/page/${id}`, `Team:a;Page:a:${id}!;`);
});

it("hydration keeps the server's HTML while awaited services load, and runs no loader", async () => {
  let runs = 0;
  const routes = [page({ provide: [loads(Page, nextTask), awaited(Page)], loader: () => ++runs })];
  const request = createContainer();
  const { element, loaderData } = await kit.server(request, kit.treeOf(routes), '/page/1');
  const html = renderToString(element);
  request.dispose();
  const app = await start(kit, routes, '/page/1', { html, options: { hydrationData: { loaderData } } });
  const shown = app.host.firstChild;
  await expect.poll(() => made[1]?.users).toBe(1);
  expect([runs, made.length, app.host.firstChild === shown]).toEqual([1, 2, true]);
});

it('a router that is disposed ends what it was loading', async () => {
  const app = await start(kit, [page({ loader: (scope) => scope.get(Page) && new Promise(() => {}) })]);
  app.go('/page/1');
  await alive().toEqual(['Page:1']);
  app.router.dispose();
  await alive().toEqual([]);
});

it('a failed submission keeps the scope, and so the draft', async () => {
  const extra = { action: raise(new Error('refused')) };
  const app = await start(kit, [page({ extra, Failure: () => 'failed' })], '/page/1');
  app.router.navigate('/page/1', post);
  await app.text().toBe('failed');
  await app.visit('/page/1', 'Page:1;');
  expect(made).toHaveLength(1);
});

describe('a submitted action runs', () => {
  it.each([[undefined], [lists(Page)]])('when its fetcher submits again at once (%#)', async (provide) => {
    const saved = [];
    const app = await start(kit, [
      { path: 'save', provide, extra: { action: ({ request }) => saved.push(request.method) } },
    ]);
    for (const formMethod of ['post', 'put']) app.router.fetch('key', '0', '/save', { ...post, formMethod });
    await expect.poll(() => saved).toEqual(['POST', 'PUT']);
  });

  it.each([
    ['its chunk', (wait, action) => ({ lazy: () => wait().then(() => ({ provide: lists(Page), action })) })],
    ['an awaited service', (wait, action) => ({ provide: [loads(Page, wait), awaited(Page)], action })],
  ])('when the user leaves while %s is loading', async (_, routeWith) => {
    const [asked, loaded, saved] = [deferred(), deferred(), deferred()];
    const wait = () => asked.resolve() ?? loaded.promise;
    const extra = routeWith(wait, ({ scope }) => saved.resolve({ ...scope.get(Page) }));
    const app = await start(kit, [{ path: 'save', extra }, other()]);
    app.router.navigate('/save', post);
    await asked.promise;
    await app.visit('/other', 'Other;');
    loaded.resolve();
    expect(await saved.promise).not.toHaveProperty('isOver');
    await alive().toEqual(['Other']);
  });
});

it("while a fetcher revalidates, a new user's scope is not shown with the last one's data", async () => {
  let [user, wait] = ['ann'];
  const seen = new Set();
  const View = () => seen.add(useLabel(Team) + kit.useData()) && [...seen].at(-1);
  const provide = singleton(Team, [], () => new Service(user));
  const inbox = { path: 'inbox', provide, scopeKey: () => user, loader: (scope) => scope.get(Team).label, View };
  const app = await start(
    kit,
    [inbox, { path: 'bell', loader: () => wait?.promise }, { path: 'ping', loader() {} }],
    '/inbox',
  );
  await app.router.fetch('bell', '0', '/bell');
  [user, wait] = ['bob', deferred()];
  app.reload();
  await alive().toEqual(['ann', 'bob']);
  await app.router.fetch('ping', '0', '/ping');
  await nextTask();
  wait.resolve();
  await app.text().toBe('bob;bob');
  expect([...seen]).toEqual(['ann;ann', 'bob;bob']);
});

it("a fetcher's deferred data keeps the services of its route", async () => {
  const wait = deferred();
  const app = await start(kit, [page({ loader: (scope) => scope.get(Page) && { later: wait.promise } })]);
  await app.router.fetch('key', '0', '/page/1');
  await nextTask().then(nextTask);
  expect(made[0].isOver).toBe(undefined);
  wait.resolve();
  await alive().toEqual([]);
});

it('a list with nothing to load adds no loading state', async () => {
  const routes = [page({ provide: [lists(Page), onMount([], () => {})] })];
  const app = await start(kit, routes, '/page/1');
  expect(kit.client(createContainer(), app.tree, '/page/1').router.state.initialized).toBe(true);
  const states = [];
  app.router.subscribe(({ navigation }) => states.push(navigation.state));
  await app.visit('/page/2', 'Page:2;');
  expect(states).toEqual(['idle']);
});

it.each([
  ['under one path', (name) => ({ path: 'admin', children: [{ path: name, element: name }] })],
  ['under layouts without paths', (name) => ({ children: [{ children: [{ path: `admin/${name}`, element: name }] }] })],
])('two routes may be discovered %s', async (_, routeFor) => {
  const patchRoutesOnNavigation = ({ path, patch }) => patch('0', [routeFor(path.split('/')[2])]);
  const app = await start(kit, [], '/admin/users', { options: { patchRoutesOnNavigation } });
  await app.visit('/admin/teams', 'teams');
});

it("a route from router.patchRoutes has a scope under its layout's", async () => {
  const app = await start(kit, [team([])]);
  app.router.patchRoutes('0-1', [{ path: 'page/:id', provide: lists(Page), Component: shows(Page) }]);
  await app.visit('/team/a/page/1', 'Team:a;Page:a:1;');
});

it('a dataStrategy that never calls a loader does not keep the router loading', async () => {
  let calls = 0;
  const dataStrategy = async ({ matches }) =>
    ++calls && Object.fromEntries(matches.map(({ route }) => [route.id, { type: 'data', result: 'cached' }]));
  const app = await start(kit, [page({ loader() {} })], '/page/1', { options: { dataStrategy } });
  await app.visit('/page/2', 'Page:2;');
  expect(calls).toBeLessThan(10);
});

it.each([
  ['edit', '/app/team/a/page/1/edit'],
  ['..', '/app/team/a'],
  ['../other?x=1', '/app/team/a/other?x=1'],
  ['../..', '/app'],
  ['?x=1', '/app/team/a/page/1?x=1'],
])("Navigate('%s') starts from its own route, even while that is loading", async (url, wanted) => {
  let calls = 0;
  const loader = (scope) => calls++ || scope.get(Navigate)(url);
  const routes = [team([{ children: [page({ loader, children: [{ path: 'edit' }] })] }, other()])];
  const app = await start(kit, routes, '/app', { options: { base: '/app' } });
  app.go('/team/a/page/1');
  await expect.poll(app.url).toBe(wanted);
});

it('a relative Navigate keeps encoded parameters and a splat, and leaves out an absent parameter', async () => {
  let navigate;
  const loader = (scope) => {
    navigate ??= scope.get(Navigate);
  };
  const app = await start(kit, [page({ path: ':lang?/files/:owner/*', loader })], '/files/C%23/a/b%20c');
  navigate('raw');
  await expect.poll(app.url).toBe('/files/C%23/a/b%20c/raw');
});

it("the router's own error page ends the route's scopes, and keeps the container's onMount running", async () => {
  const log = [];
  const list = onMount([], () => log.push('start') && (() => log.push('stop')));
  const treeOf = () => [{ path: '/page/:id', provide: lists(Page), Component: shows(Page) }];
  const app = await start({ ...kit, treeOf }, [], '/page/1', { list });
  app.go('/unknown');
  await app.text().toContain('404');
  await alive().toEqual([]);
  expect(log).toEqual(['start']);
  app.show(null);
  await expect.poll(() => log).toEqual(['start', 'stop']);
});

it.each([[() => 'data'], [undefined]])(
  'a RouterProvider that is given a new router ends the old scopes (%#)',
  async (loader) => {
    const app = await start(kit, [page({ loader })], '/page/1');
    app.show(kit.client(app.root, app.tree, '/page/2').element);
    await app.text().toBe('Page:2;');
    await alive().toEqual(['Page:2']);
  },
);

it("the container's Navigate works in a handler that runs while the router is being made", async () => {
  const routes = [{ path: 'old', guard: (scope) => scope.get(Navigate)('/other') }, other()];
  await (await start(kit, routes, '/old', { list: kit.withNavigation() })).text().toBe('Other;');
});

describe.runIf(checked)('bad input is refused, with the cure', () => {
  it.each([
    ['no routes', router.createMemoryRouter, undefined, /array of routes.*got undefined/],
    ['JSX', router.createMemoryRouter, h(router.Route), /createRoutesFromElements/],
    ['JSX children', router.createMemoryRouter, [{ children: [h(router.Route)] }], /createRoutesFromElements/],
    ['a function that makes no router', (routes) => routes, [], /not a router. Pass createBrowserRouter/],
  ])('%s', (_, create, routes, message) =>
    expectInvalid(() => scopedRouter(createContainer(), create, routes), message),
  );

  it('a lazy list that is missing from its chunk', async () => {
    const Failure = () => router.useRouteError().message;
    const app = await start(
      kit,
      [{ path: 'in', Failure, extra: { lazy: { provide: async () => ({}).provide } } }],
      '/in',
    );
    await app.text().toMatch(/INVALID.*lazy.provide of the route \/in.*Export provide/s);
  });
});

describe('scopedRoute under <Routes>', () => {
  const route = (path, Page, ...children) => h(router.Route, { path, element: h(Page) }, ...children);
  async function open(url, ...routes) {
    let go;
    const Spy = () => {
      go = router.useNavigate();
    };
    const element = h(
      router.MemoryRouter,
      { initialEntries: [url] },
      h(Spy),
      h(Suspense, { fallback: 'wait' }, h(router.Routes, null, ...routes)),
    );
    return start({ treeOf() {}, client: () => ({ element, go: (to) => go(to) }) }, []);
  }

  it('a layout keeps its own parameters, whatever their values, and its scope through a final slash', async () => {
    const [Layout, Child] = [Team, Page].map((Token) => scopedRoute(shows(Token), lists(Token)));
    const app = await open('/team/C%23/page/team', route('team/:team', Layout, route('page/:id', Child)));
    await app.visit('/team/C%23/page/2/', 'Team:C#;Page:C#:2;');
    await app.visit('/team/a%2Fb/page/2', 'Team:a/b;Page:a/b:2;');
    expect(labels()).toEqual(['Team:C#', 'Page:C#:team', 'Page:C#:2', 'Team:a/b', 'Page:a/b:2']);
  });

  it('follows the query', async () => {
    const app = await open(
      '/?q=1',
      route(
        '/',
        scopedRoute(() => `${useLive(RouteSearch)}`),
      ),
    );
    await app.visit('/?q=2', 'q=2');
  });

  const leave = (navigate) => navigate('/login', true);
  const LeavesAtLayout = () => {
    const navigate = useService(Navigate);
    useLayoutEffect(() => leave(navigate), [navigate]);
    return 'secret';
  };
  it.each([
    ['an eager constructor', () => 'secret', eager(singleton(Data, [Navigate], leave))],
    ['a layout effect', LeavesAtLayout, []],
    [
      'an async service',
      () => useAsyncService(Data) ?? 'secret',
      asyncSingleton(Data, [Navigate], async (go) => leave(go)),
    ],
  ])('a Navigate from %s leads to the login page', async (_, Guarded, list) => {
    const app = await open(
      '/',
      route('/', scopedRoute(Guarded, list)),
      route('/login', () => 'login'),
    );
    await app.text().toBe('login');
  });
});

it.each([
  ['calls next', (_, next) => next(), ['saved']],
  ['leaves next to the router', () => {}, ['saved']],
  ['redirects', raise(router.redirect('/login')), []],
])('a submission outlasts the wait for a chunk, with middleware that %s', async (_, guard, expected) => {
  const [chunk, saved, guarded] = [deferred(), [], deferred()];
  const edit = {
    path: '/edit',
    middleware: [() => guarded.resolve(), guard],
    lazy: () => chunk.promise.then(() => ({ action: () => saved.push('saved') })),
  };
  const app = scopedRouter(createContainer(), router.createMemoryRouter, [{ path: '/' }, { path: '/away' }, edit]);
  const submitted = app.navigate('/edit', post);
  await nextTask();
  await app.navigate('/away');
  chunk.resolve();
  await Promise.all([guarded.promise, submitted]);
  expect([saved, app.state.location.pathname, app.state.errors]).toEqual([expected, '/away', null]);
});
