// Drives the same random steps through a bare router and through `scopedRouter`, and compares what they do.
// `SEEDS=2000 npx vitest run test/routing/by-router/differential.test.js` tries more, and `FIRST_SEED` says where to begin.

import * as tanStack from '@tanstack/react-router';
import { asyncSingleton, awaited, createContainer, RouteParams, singleton, token } from 'bough-di';
import { useScope } from 'bough-di/react';
import * as forReactRouter from 'bough-di/react-router';
import * as forTanStack from 'bough-di/tanstack-router';
import fc from 'fast-check';
import { createElement as h, StrictMode, useEffect, useLayoutEffect } from 'react';
import { createRoot } from 'react-dom/client';
import * as reactRouter from 'react-router';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

const firstSeed = Number(process.env.FIRST_SEED ?? 0);
const seeds = Array.from({ length: Number(process.env.SEEDS ?? 25) }, (_, index) => firstSeed + index);
/** These have found faults that few others do. */
const rareSeeds = [13, 1448, 1475];

const [Own, Ready] = [token('Own'), token('Ready')];
const paths = ['/', '/login', '/save', '/inbox', '/team/a/info', '/team/a/page/1', '/team/a/page/2', '/team/b/page/1'];
const steps = fc.array(
  fc.record({
    kind: fc.constantFrom('go', 'go', 'go', 'back', 'reload', 'submit', 'send', 'fetch', 'user', 'fail', 'remount'),
    url: fc
      .tuple(fc.constantFrom(...paths, '/nowhere'), fc.constantFrom('', '', '?q=1'))
      .map((parts) => parts.join('')),
    number: fc.nat(59),
    /** Which of the waiting handlers are then let through, one after the other. */
    finish: fc.oneof(fc.array(fc.nat(9), { maxLength: 4 }), fc.constant(Array(12).fill(0))),
  }),
  { minLength: 8, maxLength: 20 },
);

/** Lets the routers, React and Bough's own timer do all that they can without a handler finishing. */
async function settle() {
  for (let turn = 0; turn < 6; turn++) {
    await new Promise(setImmediate);
    vi.advanceTimersByTime(1);
  }
}

/** One app's state. Its handlers wait until the test lets them through. Without Bough, they get no scope. */
function createWorld(isScoped) {
  const world = { isScoped, user: 'ann', failing: '', waiting: [], actions: [], services: [], faults: [], shown: {} };
  const wait = (name) => new Promise((resolve) => world.waiting.push({ name, resolve }));
  const own = singleton(Own, [RouteParams], (params) => {
    const service = { params, user: world.user, ends: 0, dispose: () => void service.ends++ };
    world.services.push(service);
    return service;
  });
  const serviceIn = (scope) => (isScoped && scope.has(Own) ? scope.get(Own) : undefined);

  /** A loader's data is text, which names the service that it was made with. */
  const loader = (name) => async (scope) => {
    const made = `${name} ${world.services.indexOf(serviceIn(scope))}`;
    await wait(name);
    if (world.failing === name) throw new Error(name);
    return made;
  };
  const action = (name) => async (scope, number) => {
    const service = serviceIn(scope);
    world.actions.push(`${name} ${number}`);
    await wait(`${name} action`);
    if (service?.ends) world.faults.push(`the action of ${name} has lost its service`);
    if (world.failing === 'action') throw new Error('action');
    return null;
  };
  const guard = (redirect) => () => {
    if (!world.user) throw redirect('/login');
    if (world.failing === 'guard') throw new Error('guard');
  };
  const view = (name, useData, Outlet) => () => {
    const scope = isScoped && useScope();
    const service = serviceIn(scope);
    const data = useData();
    const text = data?.text ?? data;
    useLayoutEffect(() => {
      if (service?.ends) world.faults.push(`${name} is shown with a disposed service`);
      if (text && text !== `${name} ${world.services.indexOf(service)}`)
        world.faults.push(`${name} shows "${text}" with service ${world.services.indexOf(service)}`);
      world.shown[name] = service;
      return () => delete world.shown[name];
    });
    useEffect(() => () => service?.ends && world.faults.push(`${name} has lost its service while mounted`), [service]);
    return h('div', null, `${name};`, h(Outlet));
  };
  const ready = [asyncSingleton(Ready, [], async () => 'ready'), awaited(Ready)];
  const session = { provide: own, scopeKey: () => world.user };
  return Object.assign(world, { own, ready, session, loader, action, guard, view });
}

function startReactRouter(world, root, seed, isPaced) {
  const wraps = [
    (text) => text,
    (text) => ({ text }),
    (text) => Response.json({ text }),
    (text) => reactRouter.data(text),
  ];
  const view = (name) => world.view(name, reactRouter.useLoaderData, reactRouter.Outlet);
  const route = (name, more) => ({
    loader: ({ scope }) =>
      world
        .loader(name)(scope)
        .then(wraps[seed % 4]),
    action: ({ scope, request }) => world.action(name)(scope, request.method),
    // A new scope overrules this, so the two routers would not end their navigations in the same order.
    shouldRevalidate: seed % 3 || isPaced ? undefined : () => false,
    Component: view(name),
    ...more,
  });
  const team = route('team', {
    path: 'team/:team',
    provide: [world.own, seed % 2 && world.ready],
    errorElement: 'team failed;',
    children: [
      { path: 'info', provide: world.own, Component: view('info') },
      route('page', { path: 'page/:id', provide: world.own, errorElement: seed % 5 ? 'page failed;' : undefined }),
    ],
  });
  const session = route('session', {
    ...world.session,
    middleware: [world.guard(reactRouter.redirect)],
    children: [route('inbox', { path: 'inbox' }), team],
  });
  const children = [
    { index: true, element: 'home;' },
    { path: 'login', element: 'login;' },
    route('save', { path: 'save' }),
  ];
  const routes = [{ id: 'top', path: '/', errorElement: 'failed;', children: [...children, session] }];
  const router = world.isScoped
    ? forReactRouter.scopedRouter(root, reactRouter.createMemoryRouter, routes)
    : reactRouter.createMemoryRouter(routes);
  // The router rejects with "Did not find corresponding fetcher result" if a guard above a revalidating fetcher throws.
  const fetcherUrl = (url) => (/^\/(team|inbox)/.test(url) ? '/save' : url);
  const post = (number) => ({ formMethod: ['post', 'put', 'patch', 'delete'][number % 4], body: {} });
  return {
    element: h(reactRouter.RouterProvider, { router }),
    url: () => reactRouter.createPath(router.state.location),
    go: (url) => router.navigate(url),
    back: () => router.navigate(-1),
    reload: () => router.revalidate(),
    submit: (url, number) => router.navigate(url, post(number)),
    send: (url, number) => router.fetch(`send ${number % 2}`, 'top', url, post(number)),
    fetch: (url) => router.fetch('fetch', 'top', fetcherUrl(url)),
  };
}

function startTanStack(world, root, seed) {
  const useData = () => tanStack.useLoaderData({ strict: false });
  const make = (parent, { name, staticData, children = [], ...more }) => {
    const route = tanStack.createRoute({
      getParentRoute: () => parent,
      staticData,
      loader: ({ context }) =>
        world
          .loader(name)(context.scope)
          .then((text) => (seed % 2 ? text : { text })),
      component: world.view(name, useData, tanStack.Outlet),
      ...more,
    });
    return route.addChildren(children.map((child) => make(route, child)));
  };
  const page = {
    name: 'page',
    path: 'page/$id',
    staticData: { provide: world.own },
    loaderDeps: seed % 5 < 2 ? ({ search }) => search : undefined,
  };
  const info = { name: 'info', path: 'info', staticData: { provide: world.own }, loader: undefined };
  const provide = [world.own, seed % 4 < 2 && world.ready];
  const session = {
    name: 'session',
    id: 'session',
    staticData: world.session,
    beforeLoad: world.guard((to) => tanStack.redirect({ to })),
    children: [
      { name: 'inbox', path: 'inbox' },
      { name: 'team', path: 'team/$team', staticData: { provide }, children: [info, page] },
    ],
  };
  const others = [
    { name: 'home', path: '/', loader: undefined },
    { name: 'login', path: 'login', loader: undefined },
    { name: 'save', path: 'save' },
  ];
  const top = tanStack.createRootRoute({ notFoundComponent: () => 'not found;' });
  const router = tanStack.createRouter({
    routeTree: top.addChildren([...others, session].map((each) => make(top, each))),
    history: tanStack.createMemoryHistory(),
    context: { scope: root },
    isServer: false,
    defaultStaleTime: seed % 3 ? 0 : 60_000,
    defaultErrorComponent: () => 'failed;',
    ...(seed % 7 < 3 && { defaultPendingComponent: () => 'pending;', defaultPendingMs: 0, defaultPendingMinMs: 0 }),
  });
  if (world.isScoped) forTanStack.scopedRouter(router);
  const preload = (url) => router.preloadRoute({ to: url.split('?')[0], search: url.includes('?') ? { q: 1 } : {} });
  return {
    element: h(tanStack.RouterProvider, { router }),
    url: () => router.state.location.href,
    go: (href) => router.navigate({ href }),
    back: () => router.history.back(),
    reload: () => router.invalidate(),
    submit: preload,
    send: preload,
    fetch: preload,
  };
}

/**
 * Plays a seed's steps, and returns what a user would have seen. A new scope runs loaders that the bare router would skip,
 * and the two then wait for different things. So only with `isPaced` is every step finished before the next, and compared.
 */
async function play(start, seed, isScoped, isPaced) {
  const world = createWorld(isScoped);
  const root = createContainer();
  const app = start(world, root, seed, isPaced);
  const host = document.createElement('div');
  const crashes = [];
  const view = createRoot(host, { onCaughtError() {}, onUncaughtError: (error) => crashes.push(error.message) });
  const show = (element) => {
    view.render(h(StrictMode, null, element));
    return settle();
  };
  const finish = async (index) => {
    world.waiting.splice(index % world.waiting.length, 1)[0]?.resolve();
    await settle();
  };
  const finishAll = async () => {
    for (let turn = 0; world.waiting.length; turn++) {
      if (turn > 200) throw new Error(`seed ${seed} loads for ever`);
      // By name, because a handler that has waited for `awaited` joins the queue later than it would without Bough.
      world.waiting.sort((one, other) => one.name.localeCompare(other.name));
      await finish(0);
    }
  };
  const seen = [];
  await show(app.element);
  for (const { kind, url, number, finish: order } of fc.sample(steps, { seed, numRuns: 1 })[0]) {
    if (kind === 'user') {
      world.user = ['ann', 'bob', 'eve', undefined][number % 4];
      if (number % 3 || isPaced) app.reload();
    } else if (kind === 'fail') {
      // Which loaders fail would depend on which of them run.
      world.failing = ['', 'guard', 'action', ...(isPaced ? [] : ['team', 'page', 'session'])][number % 6];
    } else if (kind === 'remount') {
      if (!isPaced) await show(null).then(() => show(app.element));
    } else {
      app[kind](url, number);
      // A second step in the same task, or while the first one's handlers wait, interrupts the first.
      if (number % 5 === 0) await settle();
      if (number % 5 < 2) app[number % 2 ? kind : 'go'](paths[number % paths.length], number + 1);
    }
    await settle();
    if (isPaced) await finishAll();
    else for (const index of order) await finish(index);
    seen.push(`${app.url()} ${host.textContent}`);
  }

  await finishAll();
  Object.assign(world, { user: 'zoe', failing: '' });
  app.go('/team/a/page/1');
  await settle().then(finishAll);
  const alive = () => world.services.filter((service) => !service.ends);
  const last = { text: host.textContent, user: world.shown.session?.user, alive: alive().length };
  view.unmount();
  await settle();
  const notEndedOnce = world.services.filter((service) => service.ends !== 1).length;
  root.dispose();
  // React Router crashes by itself if a fetcher's revalidation fails for a page that the user has left.
  const isRoutersCrash = crashes.some((message) => message.startsWith('Could not find a matching route for errors'));
  // An action starts after the services that its route awaits, so only the order of the actions may differ.
  const actions = world.actions.sort();
  return { seen, actions, faults: world.faults, last: isRoutersCrash ? sound.last : last, notEndedOnce };
}

beforeEach(() => {
  for (const level of ['error', 'warn']) vi.spyOn(console, level).mockImplementation(() => {});
  vi.stubGlobal('scrollTo', () => {});
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
});
afterEach(() => vi.useRealTimers());

const routers = [
  ['React Router', startReactRouter],
  ['TanStack Router', startTanStack],
];
const sound = { faults: [], last: { text: 'session;team;page;', user: 'zoe', alive: 3 }, notEndedOnce: 0 };
const timeout = 60_000 + seeds.length * 1000;

it.each(routers)(
  '%s goes to the same URLs and runs the same actions as without Bough',
  { timeout },
  async (_, start) => {
    for (const seed of seeds) {
      const { seen, actions } = await play(start, seed, false, true);
      expect(await play(start, seed, true, true), `seed ${seed}`).toEqual({ ...sound, seen, actions });
    }
  },
);

it.each(routers)(
  '%s shows data only with its own scope, in whatever order loads end',
  { timeout },
  async (_, start) => {
    for (const seed of [...seeds, ...rareSeeds])
      expect(await play(start, seed, true, false), `seed ${seed}`).toMatchObject(sound);
  },
);
