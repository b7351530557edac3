// Drives one app on each real router, with the browser's history and under StrictMode.

import { scopedRouteUnder } from 'example:routers/Another router';
import * as tanStack from '@tanstack/react-router';
import { act, cleanup, render, waitFor } from '@testing-library/react';
import { createContainer, Navigate, RouteParams, singleton, token } from 'bough-di';
import { ServiceProvider, useService } from 'bough-di/react';
import * as forReactRouter from 'bough-di/react-router';
import * as forTanStack from 'bough-di/tanstack-router';
import { createElement as h, StrictMode } from 'react';
import * as reactRouter from 'react-router';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import * as wouter from 'wouter';

const wouterRoute = scopedRouteUnder('');
class Auth {
  isSignedIn = false;
}

beforeEach(() => vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true));
afterEach(cleanup);

/** A guard for the routers that have no loaders. */
const guarded = (Redirect) => () => (useService(Auth).isSignedIn ? 'admin' : h(Redirect, { to: '/login' }));
const Login = () => 'login';

// A data router takes a route's list from the route itself.
const asRouteObject = (Component, provide) => ({ Component, provide });
const asRouteOptions = (component, provide) => ({ component, staticData: { provide } });

// Each app has a team's layout, a member's page inside it, and a guarded page.
const routers = {
  "React Router's data mode": (pagesFor, root) => {
    const { Team, Member } = pagesFor(asRouteObject, () => h(reactRouter.Outlet));
    const router = forReactRouter.scopedRouter(root, reactRouter.createBrowserRouter, [
      { path: '/team/:team', ...Team, children: [{ path: 'member/:member', ...Member }] },
      {
        path: '/admin',
        loader: () => (root.get(Auth).isSignedIn ? null : reactRouter.redirect('/login')),
        element: 'admin',
      },
      { path: '/login', Component: Login },
    ]);
    return h(reactRouter.RouterProvider, { router });
  },
  "React Router's Routes": (pagesFor) => {
    const { BrowserRouter, Outlet, Route, Routes } = reactRouter;
    const { Team, Member } = pagesFor(forReactRouter.scopedRoute, () => h(Outlet));
    const route = (path, Page, ...children) => h(Route, { path, element: h(Page) }, ...children);
    const team = route('/team/:team', Team, route('member/:member', Member));
    return h(
      BrowserRouter,
      null,
      h(Routes, null, team, route('/admin', guarded(reactRouter.Navigate)), route('/login', Login)),
    );
  },
  'TanStack Router': (pagesFor, root) => {
    const { Team, Member } = pagesFor(asRouteOptions, () => h(tanStack.Outlet));
    const top = tanStack.createRootRoute();
    const route = (parent, path, options) => tanStack.createRoute({ getParentRoute: () => parent, path, ...options });
    const team = route(top, '/team/$team', Team);
    const beforeLoad = ({ context }) => {
      if (!context.scope.get(Auth).isSignedIn) throw tanStack.redirect({ to: '/login' });
    };
    const routeTree = top.addChildren([
      team.addChildren([route(team, 'member/$member', Member)]),
      route(top, '/admin', { component: () => 'admin', beforeLoad }),
      route(top, '/login', { component: Login }),
    ]);
    return h(tanStack.RouterProvider, {
      router: forTanStack.scopedRouter(tanStack.createRouter({ routeTree, context: { scope: root }, isServer: false })),
    });
  },
  wouter: (pagesFor) => {
    const route = (path, component, nest) => h(wouter.Route, { path, component, nest });
    const { Team, Member } = pagesFor(wouterRoute, () => route('/member/:member', Member));
    return h(
      wouter.Switch,
      null,
      route('/team/:team', Team, true),
      route('/admin', guarded(wouter.Redirect)),
      route('/login', Login),
    );
  },
};

describe.each(Object.entries(routers))('%s', (_, appFor) => {
  async function open(url, text) {
    const log = [];
    const visits = {};
    const pageFor = (scopedRoute, name, Inside) => {
      const Visit = token(name);
      const begin = (params, navigate) => {
        log.push(`open ${name} ${params[name]}`);
        visits[name] = { params, navigate, dispose: () => log.push(`close ${name} ${params[name]}`) };
        return visits[name];
      };
      const Page = () => h('div', null, `${name} ${useService(Visit).params[name]};`, Inside && h(Inside));
      return scopedRoute(Page, singleton(Visit, [RouteParams, Navigate], begin));
    };
    const pagesFor = (scopedRoute, Outlet) => ({
      Team: pageFor(scopedRoute, 'team', Outlet),
      Member: pageFor(scopedRoute, 'member'),
    });
    history.replaceState(null, '', url);
    const root = createContainer(singleton(Auth));
    const { container } = render(h(StrictMode, null, h(ServiceProvider, { scope: root }, appFor(pagesFor, root))));
    const shows = async (expected) => {
      await waitFor(() => expect(container.textContent).toBe(expected));
      await act(async () => {});
      return log.splice(0);
    };
    const go = async (next, expected, replace) => {
      await act(async () => visits.member.navigate(next, replace));
      return shows(expected);
    };
    return { root, visits, go, first: await shows(text) };
  }

  it('parameters renew a scope, the query keeps it, and a layout outlives its children', async () => {
    const { first, go, visits } = await open('/team/1/member/1', 'team 1;member 1;');
    expect(first).toEqual(['open team 1', 'open member 1']);
    expect(visits.team.params).not.toHaveProperty('member');
    expect(visits.member.params).toMatchObject({ team: '1', member: '1' });
    expect(await go('/team/1/member/1?tab=2', 'team 1;member 1;')).toEqual([]);
    expect(location.search).toBe('?tab=2');
    expect(await go('/team/1/member/2', 'team 1;member 2;')).toEqual(['open member 2', 'close member 1']);
    expect(await go('/team/a%20b/member/2', 'team a b;member 2;')).toEqual([
      'open team a b',
      'open member 2',
      'close member 2',
      'close team 1',
    ]);
  });

  it('a service can replace the entry in the history', async () => {
    const { go } = await open('/team/1/member/1', 'team 1;member 1;');
    const { length } = history;
    expect(await go('/login', 'login', true)).toEqual(['close member 1', 'close team 1']);
    expect(history.length).toBe(length);
  });

  it.each([
    [false, 'login'],
    [true, 'admin'],
  ])("a guard reaches the root's services (signed in: %s)", async (isSignedIn, text) => {
    const { go, root } = await open('/team/1/member/1', 'team 1;member 1;');
    root.get(Auth).isSignedIn = isSignedIn;
    await go('/admin', text);
    expect(location.pathname).toBe(`/${text}`);
  });
});
