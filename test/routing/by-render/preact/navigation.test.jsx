import { effect } from '@preact/signals';
import { createContainer, Navigate, RouteParams, singleton, token } from 'bough-di';
import { verify } from 'bough-di/debug';
import { ServiceScope, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { RouteQuery, withSignals } from 'bough-di/signals';
import * as historyRouter from 'preact-iso';
import * as navigationRouter from 'preact-iso/router/navigation-api';
import { describe, expect, it, vi } from 'vitest';
import { fault } from '../../../helpers.js';
import { flush, mount, tracked } from '../../../preact/helpers.jsx';

const [State, Late] = [token('State'), token('Late')];
const Loading = historyRouter.lazy(() => new Promise(() => {}));

/** As much of the browser's Navigation API as the router uses. */
class Navigation extends EventTarget {
  navigate(url, { history: mode }) {
    history[`${mode}State`](null, '', url);
    const details = { destination: { url: location.href }, canIntercept: true, downloadRequest: null, intercept() {} };
    this.dispatchEvent(Object.assign(new Event('navigate'), details));
  }
}

describe.each([
  ['the default router', historyRouter],
  ['the Navigation API router', navigationRouter],
])('under %s', (_, { LocationProvider, Route, Router }) => {
  async function start(url, routesFor) {
    vi.stubGlobal('navigation', new Navigation());
    history.replaceState(null, '', url);
    const Service = tracked();
    const heard = [];
    const Page = () => {
      const { id, args } = useService(State);
      const late = args[1].value.late && useService(Late);
      return `${id} ${JSON.stringify(args[0])} ${late ?? ''}`.trim();
    };
    const Scoped = scopedRoute(Page, [
      singleton(State, [RouteParams, RouteQuery, Navigate], (...args) => {
        effect(() => void heard.push(args[1].value));
        return new Service(...args);
      }),
      singleton(Late, [RouteQuery], (query) => query.value.late),
    ]);
    const { host } = await mount(
      <ServiceScope provide={withSignals()}>
        <LocationProvider>
          <Router>{[...routesFor(Scoped), <Route key="lazy" path="/lazy/:id" component={Loading} />]}</Router>
        </LocationProvider>
      </ServiceScope>,
    );
    const go = async (...args) => {
      await flush(() => args[0] && Service.live()[0].args[2](...args));
      return `${host.textContent} live:${Service.live().map(({ id }) => id)}`;
    };
    return { go, heard, Service };
  }
  const flat = (Scoped) => [<Route key="t" path="/t/:id" component={Scoped} />];
  const nested = (Scoped) => {
    const Layout = () => (
      <Router>
        <Route path="/:id" component={Scoped} />
      </Router>
    );
    return ['/inbox/*', '/archive/*'].map((path) => <Route key="layout" path={path} component={Layout} />);
  };

  it('parameters reach the services, and a change of them ends the scope', async () => {
    const { go } = await start('/t/1', flat);
    expect([await go(), await go('/t/2')]).toEqual(['1 {"id":"1"} live:1', '2 {"id":"2"} live:2']);
  });

  it('a nested route under another outer path gets a new scope', async () => {
    const { go } = await start('/inbox/7', nested);
    expect(await go('/archive/7')).toBe('2 {"id":"7"} live:2');
  });

  it.each([
    ['/t', flat],
    ['/inbox', nested],
  ])('RouteQuery at %s follows the query, and is silent once the user has left', async (base, routes) => {
    const { go, heard, Service } = await start(`${base}/1?page=1`, routes);
    await go(`${base}/1?page=2`);
    await go(`${base}/1?page=2#hash`);
    expect(await go(`${base}/1?late=now`)).toBe('1 {"id":"1"} now live:1');
    expect(await go('/lazy/1?page=9')).toBe('1 {"id":"1"} now live:1');
    await go(`${base}/2?page=5`);
    expect(heard).toEqual([{ page: '1' }, { page: '2' }, { late: 'now' }, { page: '5' }]);
    expect(() => (Service.all[0].args[1].value = {})).toThrow(TypeError);
  });

  it('Navigate adds to the history unless told to replace', async () => {
    const { go } = await start('/t/1', flat);
    const [push, replace] = ['pushState', 'replaceState'].map((name) => vi.spyOn(history, name));
    await go('/t/2');
    await go('/t/3', true);
    expect([push, replace].map(({ mock }) => mock.calls.map((args) => args[2]))).toEqual([['/t/2'], ['/t/3']]);
  });
});

it('both tokens are known in a route, and missing outside one', () => {
  const list = singleton(State, [RouteQuery, Navigate], () => 1);
  expect(verify([], [scopedRoute(() => null, list)])).toEqual([]);
  expect(verify(list).map(({ path }) => path.at(-1))).toEqual(['RouteQuery', 'Navigate']);
  expect(fault(() => createContainer().get(RouteQuery))).toBe('MISSING RouteQuery');
});
