// What holds on both routers when loads overtake each other, fail, or meet a change of user.

import {
  asyncSingleton,
  awaited,
  createContainer,
  Navigate,
  onMount,
  Revalidate,
  RouteSearch,
  singleton,
  token,
} from 'bough-di';
import { verify } from 'bough-di/debug';
import { useService } from 'bough-di/react';
import { useLayoutEffect } from 'react';
import { describe, expect, it } from 'vitest';
import { checked, expectInvalid, nextTask, raise } from '../../helpers.js';
import { alive, Data, labels, lists, made, Page, routesFor, Service, start, Team, useLabel } from './app.js';
import { withReactRouter, withTanStack } from './kits.js';

const alwaysFresh = { staleTime: Infinity, shouldRevalidate: () => false };

describe.each([withReactRouter, withTanStack])('$name', (kit) => {
  const { page, other } = routesFor(kit);
  const open = (...args) => start(kit, ...args);

  /** A session with an inbox, which notes each text that it commits. */
  function session({ wait, guard } = {}) {
    const state = { user: 'ann', seen: new Set() };
    const loader = async (scope) => {
      const { label } = scope.get(Team);
      await wait?.(label);
      return `mail of ${label}`;
    };
    const View = () => {
      const text = useLabel(Team) + kit.useData();
      useLayoutEffect(() => void state.seen.add(text));
      return text;
    };
    const provide = singleton(Team, [], () => new Service(state.user));
    const children = [{ path: 'inbox', loader, View, extra: alwaysFresh }];
    state.routes = [{ provide, scopeKey: () => state.user, guard, Failure: () => 'failed', children }];
    return state;
  }
  const ownMail = new Set(['ann;mail of ann', 'bob;mail of bob']);

  it("after a guard has thrown, the next user does not get the last one's data", async () => {
    let isDown = false;
    const state = session({ guard: () => isDown && raise(new Error('down'))() });
    const app = await open(state.routes, '/inbox');
    isDown = true;
    app.reload();
    await app.text().toBe('failed');
    isDown = false;
    await app.visit('/', 'home');
    state.user = 'bob';
    await app.visit('/inbox', 'bob;mail of bob');
    expect(state.seen).toEqual(ownMail);
  });

  it('a guard that changes the user gets a new scope and new data', async () => {
    let next = 'ann';
    const state = session({
      guard: () => {
        state.user = next;
      },
    });
    const app = await open(state.routes, '/inbox');
    next = 'bob';
    await app.visit('/inbox?again', 'bob;mail of bob');
    await alive().toEqual(['bob']);
    expect(state.seen).toEqual(ownMail);
  });

  it("a new user does not wait for the last one's loader", async () => {
    const state = session({ wait: (user) => user === 'ann' && new Promise(() => {}) });
    const app = await open(state.routes);
    app.go('/inbox');
    await alive().toEqual(['ann']);
    state.user = 'bob';
    await app.visit('/inbox', 'bob;mail of bob');
    await alive().toEqual(['bob']);
  });

  it('a RouterProvider that mounts again loads again before it shows the page', async () => {
    const seen = new Set();
    const View = () => seen.add(kit.useData() === useService(Page)) && useLabel(Page);
    const app = await open([page({ loader: (scope) => scope.get(Page), View, extra: alwaysFresh })], '/page/1');
    app.show('spinner');
    await alive().toEqual([]);
    app.show(app.element);
    await app.text().toBe('Page:1;');
    expect([[...seen], made.length]).toEqual([[true], 2]);
  });

  it.each([
    ['a slow one', new Promise(() => {})],
    ['a preload', undefined],
  ])('a navigation that overtakes %s with another query shows its own data', async (_, wait) => {
    const asked = [];
    const load = async (search) => {
      const query = search.get().get('q');
      if (asked.push(query) === 1) await wait;
      return `hits for ${query}`;
    };
    const provide = [asyncSingleton(Data, [RouteSearch], load), awaited(Data)];
    const app = await open([{ path: 'find', provide, View: () => useService(Data) }]);
    if (wait) app.go('/find?q=cats');
    else await app.preload('/find', { q: 'cats' });
    await expect.poll(() => asked).toEqual(['cats']);
    await app.visit('/find?q=dogs', 'hits for dogs');
  });

  it('Navigate does nothing once its load is abandoned, or its page is left', async () => {
    const navigates = [];
    const loader = (scope) => navigates.push(scope.get(Navigate)) > 1 && new Promise(() => {});
    const app = await open([page({ loader }), other()], '/page/1');
    app.go('/page/2');
    await expect.poll(() => navigates.length).toBe(2);
    await app.visit('/other', 'Other;');
    for (const navigate of navigates) navigate('/');
    await nextTask();
    expect(app.url()).toBe('/other');
  });

  it('a scopeKey needs no list, and an array counts by its items', async () => {
    let user = 'ann';
    const app = await open([{ scopeKey: () => [user, 'acme'], children: [page()] }], '/page/1');
    await app.reload();
    expect(labels()).toEqual(['Page:1']);
    user = 'bob';
    await app.reload();
    await expect.poll(() => made.map(({ isOver }) => isOver)).toEqual([true, undefined]);
  });

  it('a scopeKey that is new at every call does not keep the router loading', async () => {
    let runs = 0;
    const app = await open([page({ scopeKey: () => ({}), loader: () => ++runs })], '/page/1');
    await expect.poll(() => [runs, app.host.textContent]).toEqual([2, 'Page:1;']);
    await app.visit('/', 'home');
    expect(runs).toBe(2);
  });

  it('after a render has thrown, the next load renews the scopes under that boundary', async () => {
    const View = () => (useService(Page) === made[1] ? raise(new Error('down'))() : useLabel(Page));
    const { team } = routesFor(kit);
    const app = await open([team([page({ View, Failure: () => 'failed' })])], '/team/a/page/1');
    await app.text().toBe('Team:a;failed');
    await app.visit('/team/a/page/1?again', 'Team:a;Page:a:1;');
    expect(labels()).toEqual(['Team:a', 'Page:a:1', 'Page:a:1']);
  });

  it("a guard redirects though its route's chunk cannot be fetched", async () => {
    const split = () => Promise.reject(new Error('no chunk'));
    const app = await open([{ path: 'admin', split, guard: raise(kit.redirect('/other')) }, other()]);
    await app.visit('/admin', 'Other;');
  });

  it("the container's onMount keeps running through a slow first load, an error and an unknown URL", async () => {
    const log = [];
    const list = onMount([], () => log.push('start') && (() => log.push('stop')));
    const routes = [page({ loader: nextTask }), other({ loader: raise(new Error('down')) })];
    const app = await open(routes, '/page/1', { list });
    await app.text().toBe('Page:1;');
    await expect.poll(() => log.at(-1)).toBe('start');
    // StrictMode may have stopped and started it once.
    const count = log.length;
    await app.visit('/other', 'top');
    await app.go('/unknown');
    await app.visit('/page/1', 'Page:1;');
    app.show(null);
    await expect.poll(() => log.slice(count)).toEqual(['stop']);
  });

  it('withNavigation lets an app-wide service navigate, and have every scopeKey asked', async () => {
    const state = session();
    const app = await open(state.routes, '/', { list: kit.withNavigation() });
    app.root.get(Navigate)('/inbox?page=2');
    await app.text().toBe('ann;mail of ann');
    state.user = 'bob';
    expect(await app.root.get(Revalidate)()).toBe(undefined);
    await app.text().toBe('bob;mail of bob');
    expect(app.url()).toBe('/inbox?page=2');
  });

  it('verify knows what withNavigation provides', () => {
    const service = singleton(token('Session'), [Navigate, Revalidate], Object);
    expect(verify([kit.withNavigation(), service])).toEqual([]);
    expect(verify([service]).map(({ path }) => path.at(-1))).toEqual(['Navigate', 'Revalidate']);
  });

  it.runIf(checked)('withNavigation warns if its container has no router', () => {
    createContainer(kit.withNavigation()).get(Navigate)('/');
    expect(console.warn.mock.calls.join()).toMatch(/no router yet/);
  });

  it.runIf(checked)('a scopeKey that is no function is refused, with the cure', () => {
    const tree = kit.treeOf([{ path: 'in', provide: lists(Page), scopeKey: 'ann' }]);
    expectInvalid(() => kit.client(createContainer(), tree, '/'), /scopeKey of the route \/in.*=>.*must be a function/);
  });
});
