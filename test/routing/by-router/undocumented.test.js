// Pins what the adapters use of each router beyond its manual. docs/architecture.md has the same list.
// These routers have no Bough in them, so a failure here names what a new version has changed.

import * as tanStack from '@tanstack/react-router';
import { createElement as h, useContext } from 'react';
import { createRoot } from 'react-dom/client';
import * as reactRouter from 'react-router';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

function show(element) {
  const view = createRoot(document.createElement('div'));
  view.render(element);
  onTestFinished(() => view.unmount());
  return view;
}

describe('React Router', () => {
  const create = (route, options) =>
    reactRouter.createMemoryRouter([{ path: '/', HydrateFallback: () => null, element: 'home', ...route }], options);

  it('has state, routes, basename, patchRoutes and dispose, and a route keeps a member that it does not know', () => {
    const router = create({ mark: 1 }, { basename: '/app', initialEntries: ['/app'] });
    router.patchRoutes('0', [{ path: 'more', mark: 2 }]);
    expect([router.state.matches[0].route.mark, router.routes[0].children[0].mark]).toEqual([1, 2]);
    expect([router.basename, typeof router.dispose]).toEqual(['/app', 'function']);
  });

  it('reads request.signal before each middleware, and gives up if that is aborted', async () => {
    const action = vi.fn();
    const abort = ({ request }) => void Object.defineProperty(request, 'signal', { value: AbortSignal.abort() });
    await create({
      middleware: [(args) => (args.request.method === 'POST' ? abort(args) : undefined)],
      action,
    }).navigate('/', { formMethod: 'post', body: {} });
    expect(action).not.toHaveBeenCalled();
  });

  it('has RouterProvider listen through router.subscribe for as long as it is mounted', async () => {
    const router = create();
    const unsubscribe = vi.fn();
    router.subscribe = vi.fn(() => unsubscribe);
    const view = show(h(reactRouter.RouterProvider, { router }));
    await expect.poll(() => router.subscribe.mock.calls.length).toBe(1);
    view.render(null);
    await expect.poll(() => unsubscribe.mock.calls.length).toBe(1);
  });

  it("gives useMatches the state's own params, and UNSAFE_RouteContext the paths", async () => {
    let seen;
    const Component = () => {
      seen = [reactRouter.useMatches()[0].params, useContext(reactRouter.UNSAFE_RouteContext).matches[0].route.path];
    };
    const router = create({ Component, element: undefined });
    show(h(reactRouter.RouterProvider, { router }));
    await expect.poll(() => seen?.[1]).toBe('/');
    expect(seen[0]).toBe(router.state.matches[0].params);
  });

  it("reads a loader's Response with json() or text(), and marks the result of data()", async () => {
    const responses = [
      Object.assign(Response.json(1), { json: () => 2 }),
      Object.assign(new Response(''), { text: () => 3 }),
    ];
    const router = create({ loader: () => responses[0], children: [{ index: true, loader: () => responses[1] }] });
    await expect.poll(() => router.state.loaderData).toEqual({ 0: 2, '0-0': 3 });
    expect(reactRouter.data(1)).toMatchObject({ type: 'DataWithResponseInit', data: 1 });
  });
});

describe('TanStack Router', () => {
  function create(options) {
    const top = tanStack.createRootRoute({ notFoundComponent: () => null });
    const route = tanStack.createRoute({ getParentRoute: () => top, path: 'page/$id', ...options });
    const history = tanStack.createMemoryHistory({ initialEntries: ['/page/1'] });
    return [tanStack.createRouter({ routeTree: top.addChildren([route]), history, isServer: false }), route];
  }

  it("has routesById, isServer and getMatchedRoutes with the URL's own text", () => {
    const [router, route] = create({ params: { parse: ({ id }) => ({ id: Number(id) }) } });
    const [routes, params] = router.getMatchedRoutes('/page/1');
    expect([router.routesById[route.id] === route, routes[1] === route, router.isServer]).toEqual([true, true, false]);
    expect(params.id).toBe('1');
  });

  it('gives a route parentRoute and lazyFn, and keeps its options object through update', () => {
    const [, route] = create();
    const [{ options }, lazyFn] = [route, () => {}];
    route.update({ staleTime: 1 }).lazy(lazyFn);
    expect([route.parentRoute.id, route.lazyFn, route.options === options]).toEqual(['__root__', lazyFn, true]);
  });

  it('reads staleReloadMode after it has called shouldReload', async () => {
    let runs = 0;
    const loader = { handler: () => new Promise((resolve) => setTimeout(resolve, 0, ++runs)) };
    const [router] = create({ loader, shouldReload: () => (loader.staleReloadMode = 'blocking') });
    await router.load();
    await router.load();
    expect(router.state.matches[1].loaderData).toBe(2);
  });

  it('puts a notFound() that the root shows in the error of a successful match', async () => {
    const [router] = create({ loader: () => tanStack.notFound() });
    await router.load();
    expect(router.state.matches[0]).toMatchObject({ status: 'success', error: { isNotFound: true } });
  });
});
