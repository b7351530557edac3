import { signal } from '@preact/signals';
import * as di from 'bough-di';
import { ServiceProvider, ServiceScope, useService } from 'bough-di/preact';
import * as iso from 'bough-di/preact-iso';
import { RouteQuery } from 'bough-di/signals';
import { LocationProvider, Route, Router } from 'preact-iso';
import { expect, it } from 'vitest';
import * as wouter from 'wouter-preact';
import { flush, mount, tracked } from '../../../preact/helpers.jsx';
import { wouterRoute } from './wouter-app.jsx';

const { createContainer, Navigate, override, RouteParams, singleton, value } = di;

it('on wouter, parameters renew the scope, the query keeps it, and a service navigates', async () => {
  const Post = tracked();
  const PostRoute = wouterRoute(
    () => useService(Post).args[2].value.tab ?? 'none',
    singleton(Post, [RouteParams, Navigate, RouteQuery]),
  );
  history.replaceState(null, '', '/post/1');
  const { host } = await mount(<wouter.Route path="/post/:id" component={PostRoute} />);
  const go = (...args) => flush(() => Post.all.at(-1).args[1](...args));
  await go('/post/1?tab=likes');
  expect([host.textContent, Post.all.length]).toEqual(['likes', 1]);
  const { length } = history;
  await go('/post/2', true);
  expect([host.textContent, Post.live().map(({ args }) => args[0].id), history.length]).toEqual([
    'none',
    ['2'],
    length,
  ]);
  await go('/');
  expect(Post.live()).toEqual([]);
});

const routes = (Home) => (
  <LocationProvider>
    <Router>
      <Route path="/" component={Home} />
      <Route path="/login" component={() => 'login'} />
    </Router>
  </LocationProvider>
);

it('withNavigation lets a root that was made before rendering navigate', async () => {
  history.replaceState(null, '', '/');
  const root = createContainer(iso.withNavigation());
  const navigate = root.get(Navigate);
  const { host } = await mount(<ServiceProvider scope={root}>{routes(() => 'home')}</ServiceProvider>);
  const { length } = history;
  await flush(() => navigate('/login', true));
  expect([host.textContent, location.pathname, history.length]).toEqual(['login', '/login', length]);
  await flush(() => navigate('/'));
  expect([host.textContent, history.length]).toEqual(['home', length + 1]);
});

it("an override stands in for a route's query", async () => {
  history.replaceState(null, '', '/?page=real');
  const Home = iso.scopedRoute(() => useService(RouteQuery).value.page);
  const { host } = await mount(
    <ServiceScope provide={override(value(RouteQuery, signal({ page: 'fake' })))}>{routes(Home)}</ServiceScope>,
  );
  expect(host.textContent).toBe('fake');
});
