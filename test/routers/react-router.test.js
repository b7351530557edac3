import { asyncSingleton, awaited, createContainer, eager, Navigate, RouteSearch, singleton } from 'bough-di';
import { useAsyncService, useLive, useService } from 'bough-di/react';
import { scopedRoute } from 'bough-di/react-router';
import { createElement as h, Suspense, useContext, useLayoutEffect } from 'react';
import { renderToString } from 'react-dom/server';
import * as router from 'react-router';
import { describe, expect, it } from 'vitest';
import { deferred, nextTask } from '../helpers.js';
import { alive, Data, labels, lists, loads, made, Page, routesFor, start, Team } from './app.js';
import { withReactRouter as kit } from './kits.js';

const { shows, page, team } = routesFor(kit);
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

describe('scopedRoute under <Routes>', () => {
  const route = (path, Page, ...children) => h(router.Route, { path, element: h(Page) }, ...children);
  async function open(url, ...routes) {
    let go;
    const Spy = () => void (go = router.useNavigate());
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

// docs/architecture.md lists these.
it('React Router still has the undocumented members that the entry uses', async () => {
  const View = () =>
    useContext(router.UNSAFE_RouteContext)
      .matches.map(({ route }) => route.path)
      .join();
  const app = await start(kit, [team([page({ View })])], '/team/a/page/1');
  await app.text().toBe('Team:a;,team/:team,page/:id');
  expect(app.router.dispose).toBeTypeOf('function');
  await app.router.navigate('..', { fromRouteId: app.router.state.matches.at(-1).route.id });
  expect(app.url()).toBe('/team/a');
});
