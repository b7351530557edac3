import {
  awaited,
  createContainer,
  eager,
  fake,
  Navigate,
  onMount,
  RouteParams,
  RouteSearch,
  scopeSignal,
  singleton,
  token,
  value,
} from 'bough-di';
import { verify } from 'bough-di/debug';
import { ServiceScope, useAsyncService, useLive, useService } from 'bough-di/react';
import { RouteQuery } from 'bough-di/signals';
import fc from 'fast-check';
import { createElement as h, Suspense } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { checked, deferred, nextTask, raise } from '../../helpers.js';
import {
  alive,
  Data,
  labels,
  lists,
  loads,
  made,
  Other,
  Page,
  routesFor,
  Service,
  start,
  Team,
  useLabel,
} from './app.js';
import { withReactRouter, withTanStack } from './kits.js';

const never = () => new Promise(() => {});
const boom = raise(new Error('boom'));
const Auth = token('Auth');

describe.each([withReactRouter, withTanStack])('$name', (kit) => {
  const { shows, page, other, team } = routesFor(kit);
  const open = (...args) => start(kit, ...args);

  it('guard, loader and page share a scope, under that of the nearest route with a list', async () => {
    const scopes = {};
    const note = (name) => (scope) => {
      scopes[name] = scope;
    };
    const between = { loader: note('between'), children: [page({ guard: note('guard'), loader: note('loader') })] };
    const app = await open([team([between], { loader: note('team') })], '/team/a%2Fb/page/C%23');
    await app.text().toBe('Team:a/b;Page:a/b:C#;');
    const { guard, loader, between: passed, team: outer } = scopes;
    expect([guard === loader, loader.parent === outer, passed === outer, outer.parent === app.root]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect([loader.tag, made.map(({ params }) => params)]).toEqual([
      'route',
      [{ team: 'a/b' }, { team: 'a/b', id: 'C#' }],
    ]);
  });

  it('offers the container to a page with no list, and runs its onMount', async () => {
    let starts = 0;
    const list = [value(Auth, 'ann'), onMount([], () => void starts++)];
    const app = await open([{ path: 'me', View: () => useService(Auth) }], '/me', { list });
    await app.text().toBe('ann');
    await expect.poll(() => starts).toBeGreaterThan(0);
  });

  it('RouteParams has a splat, and a name with a dash', async () => {
    await open([team([page({ path: '*' })], { path: 'p/:post-id' })], '/p/7/a/b');
    await expect
      .poll(() => made.map(({ params }) => params))
      .toEqual([{ 'post-id': '7' }, { 'post-id': '7', [kit.splat]: 'a/b' }]);
  });

  it("only a route's own parameters renew its scope", async () => {
    const app = await open([team([page(), other()])], '/team/a/page/1');
    for (const url of ['/team/a/page/1?x=1', '/team/a/page/1?x=1#top']) await app.go(url);
    await app.reload();
    await app.visit('/team/a/page/2/', 'Team:a;Page:a:2;');
    await app.visit('/team/a/other', 'Team:a;Other:a;');
    expect(labels()).toEqual(['Team:a', 'Page:a:1', 'Page:a:2', 'Other:a']);
    await app.visit('/team/b/other', 'Team:b;Other:b;');
    await alive().toEqual(['Other:b', 'Team:b']);
  });

  it("a new scope has a run of the loader, whatever the router's cache says", async () => {
    const loader = (scope) => {
      scope.get(Page).label += '!';
    };
    const app = await open(
      [page({ loader, extra: { staleTime: Infinity, shouldRevalidate: () => false } })],
      '/page/1',
    );
    await app.visit('/page/2', 'Page:2!;');
    await alive().toEqual(['Page:2!']);
    await app.visit('/page/1', 'Page:1!;');
  });

  it('a new scopeKey renews the scopes and runs the loaders below, while the page keeps its own', async () => {
    const auth = { user: 'ann' };
    let wait;
    const extra = { staleTime: Infinity, shouldRevalidate: () => false };
    const session = singleton(Team, [Auth], ({ user }) => new Service(user));
    const loader = (scope) => wait?.then(() => (scope.get(Team).label += '!'));
    const route = team([{ loader, extra, children: [page(), other()] }], {
      provide: session,
      scopeKey: (outer) => outer.get(Auth).user,
      extra,
    });
    const app = await open([route], '/team/a/page/1', { list: value(Auth, auth) });
    const gate = deferred();
    [auth.user, wait] = ['bob', gate.promise];
    app.go('/team/a/other');
    await nextTask().then(nextTask);
    expect(app.host.textContent).toBe('ann;Page:a:1;');
    gate.resolve();
    await app.text().toBe('bob!;Other:a;');
    await alive().toEqual(['Other:a', 'bob!']);
  });

  it('a logout never renders the page with a scope that its guard has refused', async () => {
    const auth = { user: { name: 'ann' } };
    const guard = (scope) => scope.get(Auth).user ?? raise(kit.redirect('/other'))();
    const provide = eager(singleton(Page, [Auth], ({ user }) => new Service(user.name)));
    const routes = [page({ provide, guard, scopeKey: (outer) => outer.get(Auth).user }), other({ loader: nextTask })];
    const app = await open(routes, '/page/1', { list: value(Auth, auth) });
    auth.user = undefined;
    app.reload();
    await app.text().toBe('Other;');
    await alive().toEqual(['Other']);
    expect(labels()).toEqual(['ann', 'Other']);
  });

  it('Navigate works in the first load, within the base, and a bare query keeps the path', async () => {
    let navigate;
    const guard = (scope) => scope.get(Navigate)('/page/1', true);
    const routes = [
      other({ guard }),
      page({
        loader: (scope) => {
          navigate = scope.get(Navigate);
        },
      }),
    ];
    const app = await open(routes, '/app/other', { options: { base: '/app' } });
    await app.text().toBe('Page:1;');
    navigate('?page=2');
    await expect.poll(app.url).toBe('/app/page/1?page=2');
    navigate('/page/3#top');
    await expect.poll(app.url).toBe('/app/page/3#top');
    await alive().toEqual(['Page:3']);
  });

  it("RouteSearch and RouteQuery follow the query, but not to the next page's", async () => {
    const heard = [];
    let signal;
    const listen = (search, query) => {
      signal = query;
      search.subscribe(() => heard.push(`${search.get()}`));
    };
    const provide = eager(singleton(Data, [RouteSearch, RouteQuery], listen));
    const app = await open([page({ provide, View: () => `${useLive(RouteSearch)}` }), other()], '/page/1?q=a');
    await app.visit('/page/1?q=b', 'q=b');
    await app.visit('/other?q=c', 'Other;');
    expect([heard, signal.value]).toEqual([['q=b'], { q: 'b' }]);
  });

  it("the old page's services last until the new page is shown, and its onMount stops first", async () => {
    const wait = deferred();
    const log = [];
    const crumb = (name) => onMount([], () => log.push(name) && (() => log.push(`no ${name}`)));
    const loader = (scope) => scope.get(Other) && wait.promise;
    const app = await open(
      [page({ provide: [lists(Page), crumb('page')] }), other({ provide: [lists(Other), crumb('other')], loader })],
      '/page/1',
    );
    app.go('/other');
    await alive().toEqual(['Other', 'Page:1']);
    expect(log).not.toContain('other');
    wait.resolve();
    await alive().toEqual(['Other']);
    expect([log.lastIndexOf('no page') < log.indexOf('other'), log.at(-1)]).toEqual([true, 'other']);
  });

  it("a page that waits under its layout's fallback keeps one scope, and ends if it is left", async () => {
    const View = () => useLabel(Page) + useAsyncService(Data);
    const Frame = () => h(Suspense, { fallback: 'wait' }, h(kit.Outlet));
    const app = await open([team([page({ provide: [lists(Page), loads(Data, never)], View })], { View: Frame })]);
    await app.visit('/team/a/page/1', 'wait');
    await alive().toEqual(['Page:a:1']);
    await app.visit('/', 'home');
    await alive().toEqual([]);
    expect(made).toHaveLength(1);
  });

  it('an interrupted navigation ends what it opened, except what the next one wants', async () => {
    let signal;
    const loader = (scope) => {
      scope.get(Page);
      signal = scope.get(scopeSignal);
      return never();
    };
    const app = await open([
      team([page({ loader }), other({ loader: never })], { loader: (scope) => void scope.get(Team) }),
    ]);
    app.go('/team/a/page/1');
    await alive().toEqual(['Page:a:1', 'Team:a']);
    app.go('/team/a/other');
    await alive().toEqual(['Team:a']);
    expect([made.length, signal.aborted]).toEqual([2, true]);
  });

  it('eager and awaited services wait for the guards, and a redirect ends what those opened', async () => {
    const guard = (scope) => scope.get(Page) && raise(kit.redirect('/other'))();
    const provide = [lists(Page), eager(lists(Team)), loads(Data), awaited(Data)];
    const app = await open([page({ provide, guard }), other({ loader: never })]);
    app.go('/page/1');
    await expect.poll(() => made[0]?.isOver).toBe(true);
    expect(labels()).toEqual(['Page:1']);
  });

  it.each([
    ['guard', { guard: (scope) => boom(scope.get(Page)) }],
    ['loader', { loader: (scope) => boom(scope.get(Page)) }],
    ['eager service', { provide: [eager(lists(Page)), eager(singleton(Data, [], boom))] }],
    ['awaited service', { provide: [eager(lists(Page)), loads(Data, boom), awaited(Data)] }],
  ])('a failed %s ends its scope, and its boundary sees the scope above', async (_, failing) => {
    const app = await open(
      [team([page({ ...failing, Failure: () => `failed in ${useLabel(Team)}` }), other()])],
      '/team/a/other',
    );
    await app.visit('/team/a/page/1', 'Team:a;failed in Team:a;');
    await alive().toEqual(['Team:a']);
    expect(labels().filter((label) => label.startsWith('Page'))).toHaveLength(1);
  });

  it('a failed load is tried again in a new scope', async () => {
    let isDown = true;
    const wait = deferred();
    const provide = [loads(Data, () => (isDown ? boom() : wait.promise)), awaited(Data)];
    const app = await open([page({ provide, View: shows(Data), Failure: () => 'failed' })], '/page/1');
    await app.text().toBe('failed');
    isDown = false;
    wait.resolve();
    await app.visit('/page/1?again', 'Data:1;');
  });

  it("awaited services load in parallel across routes, and a child's loader has its layout's", async () => {
    const wait = deferred();
    let started = 0;
    const slowly = (Token) => [loads(Token, () => ++started && wait.promise), awaited(Token)];
    const child = page({ provide: slowly(Page), loader: (scope) => void scope.get(Team) });
    const app = await open([team([child], { provide: slowly(Team) })]);
    app.go('/team/a/page/1');
    await expect.poll(() => started).toBe(2);
    wait.resolve();
    await app.text().toBe('Team:a;Page:a:1;');
  });

  it('lists in chunks are fetched in parallel, when they are needed', async () => {
    const wait = deferred();
    const asked = new Set();
    const chunk = (Token) => () =>
      asked.add(Token) && wait.promise.then(() => ({ provide: lists(Token), View: shows(Token) }));
    const child = { path: 'page/:id', split: chunk(Page), loader: (scope) => void scope.get(Team) };
    const app = await open([{ path: 'team/:team', split: chunk(Team), children: [child] }]);
    expect(asked.size).toBe(0);
    app.go('/team/a/page/1');
    await expect.poll(() => asked.size).toBe(2);
    wait.resolve();
    await app.text().toBe('Team:a;Page:a:1;');
  });

  it('a fake in the container reaches what a route awaits', async () => {
    const route = page({ provide: [loads(Page, boom), awaited(Page)] });
    await (await open([route], '/page/1', { list: fake(Page, { label: 'fake', users: 0 }) })).text().toBe('fake;');
  });

  it('a spare router, and one that is replaced, end their scopes', async () => {
    const app = await open([page({ loader: (scope) => void scope.get(Page) })], '/page/1');
    const [, next] = ['/page/2', '/page/3'].map((url) => kit.client(app.root, app.tree, url));
    app.show(h('p', null, next.element));
    await app.text().toBe('Page:3;');
    await alive().toEqual(['Page:3']);
    app.show(null);
    await alive().toEqual([]);
  });

  it('overlapping requests to a server have scopes of their own, which end with their containers', async () => {
    const provide = [singleton(Team, [Auth], (user) => new Service(user)), loads(Page, nextTask), awaited(Page)];
    const tree = kit.treeOf([page({ provide, View: () => useLabel(Team) + useLabel(Page) })]);
    const respond = async (user) => {
      const root = createContainer(value(Auth, user));
      const html = renderToString((await kit.server(root, tree, '/page/1')).element);
      root.dispose();
      return /\w+;Page:1;/.exec(html)?.[0];
    };
    expect(await Promise.all(['ann', 'bob'].map(respond))).toEqual(['ann;Page:1;', 'bob;Page:1;']);
  });

  it.runIf(checked)('a ServiceScope round an outlet is refused, with the cure', async () => {
    const View = () => h(ServiceScope, { provide: value(Auth, 1) }, h(kit.Outlet));
    const app = await open([{ View, Failure: () => 'refused', children: [page()] }], '/page/1');
    await app.text().toBe('refused');
    expect(console.error.mock.calls.flat().join()).toMatch(
      /ServiceScope> is around the outlet of the route \/page\/.id.*provide list/,
    );
  });

  it("verify takes a tree's lists, those in chunks too", async () => {
    const split = async () => ({ provide: singleton(Data, [Team, RouteParams, Other], Object) });
    const tree = kit.treeOf([team([{ children: [{ path: 'in', split }] }]), other()]);
    expect(verify([], await kit.describe(tree)).map(({ path }) => path)).toEqual([['Data', 'Other']]);
  });

  it("a storm of navigations leaves only the last page's services", async () => {
    const pauses = fc.sample(fc.nat(3), { seed: 5, numRuns: 1000 });
    const pause = async () => {
      for (let turn = pauses.pop(); turn > 0; turn--) await nextTask();
    };
    const guard = async (scope) => {
      const { id } = scope.get(Page).params;
      await pause();
      if (id === '2') throw kit.redirect('/team/0/other');
    };
    const loader = (scope) => pause().then(() => scope.get(RouteParams).id === '3' && boom());
    const child = page({
      provide: [lists(Page), loads(Data, pause), awaited(Data)],
      guard,
      loader,
      Failure: () => 'failed',
    });
    const app = await open([team([child, other()], { loader: pause })]);
    for (const [act, name, id] of fc.sample(fc.tuple(fc.nat(7), fc.nat(1), fc.nat(4)), { seed: 7, numRuns: 100 })) {
      const to = `/team/${name}/${id < 4 ? `page/${id}` : 'other'}`;
      ([app.reload, () => app.router.preloadRoute?.({ to })][act] ?? app.go)(act > 1 ? to : undefined);
      await pause();
    }
    await app.visit('/team/z/page/1', 'Team:z;Page:z:1;');
    await alive().toEqual(['Data:z:1', 'Page:z:1', 'Team:z']);
  });
});
