import { asyncScoped, asyncSingleton, createContainer, owned, scoped, token, transient } from 'bough-di';
import { ServiceProvider, ServiceScope, useAsyncService, useService } from 'bough-di/preact';
import { render } from 'preact';
import { lazy, Suspense } from 'preact/compat';
import { ErrorBoundary, LocationProvider, Route, Router } from 'preact-iso';
import { describe, expect, it, vi } from 'vitest';
import { deferred } from '../helpers.js';
import { Boundary, createHost, flush, mount, tracked } from './helpers.jsx';

const [A, B, Heavy] = ['A', 'B', 'Heavy'].map((name) => token(name));

describe('with Suspense above a scope', () => {
  const setUp = () => {
    const Service = tracked();
    const gate = deferred();
    const Late = lazy(() => gate.promise);
    const root = createContainer([scoped(A, Service), transient(B, Service)]);
    const Child = () => [useService(A), useService(B)].map(({ id, disposals }) => `${id}:${disposals} `);
    const app = () => (
      <ServiceProvider scope={root}>
        <Suspense fallback="waiting">
          <ServiceScope>
            <div>
              <Child />
              <Late />
            </div>
          </ServiceScope>
        </Suspense>
      </ServiceProvider>
    );
    return { Service, root, app, finish: () => flush(() => gate.resolve({ default: () => 'late' })) };
  };

  it('the scope and its transients live through the suspension', async () => {
    const { Service, app, finish } = setUp();
    const { host, show } = await mount(app());
    expect([host.textContent, Service.live().length]).toEqual(['waiting', 2]);
    await finish();
    expect(host.textContent).toBe('1:0 2:0 late');
    await show(null);
    expect(Service.all.map((each) => each.disposals)).toEqual([1, 1]);
  });

  it('unmounting during the fallback ends the scope', async () => {
    const { Service, root, app } = setUp();
    const { show } = await mount(app());
    await show(null);
    expect(Service.live()).toHaveLength(0);
    root.dispose();
    expect(Service.all.map((each) => each.disposals)).toEqual([1, 1]);
  });

  it('unmounting ends what an inner boundary hides under an outer one', async () => {
    const Service = tracked();
    const [Inner, Outer] = [deferred(), deferred()].map(({ promise }) => lazy(() => promise));
    const Child = () => void useService(B);
    const root = createContainer(transient(B, Service));
    const inner = (
      <Suspense fallback="inner">
        <Child />
        <Inner />
      </Suspense>
    );
    const app = (isWaiting) => (
      <ServiceProvider scope={root}>
        <Suspense fallback="outer">
          {inner}
          {isWaiting && <Outer />}
        </Suspense>
      </ServiceProvider>
    );
    const { host, show } = await mount(app(false));
    await show(app(true));
    expect([host.textContent, Service.live().length]).toEqual(['outer', 1]);
    await show(null);
    expect(Service.all.map((each) => each.disposals)).toEqual([1]);
  });

  it('a re-render in the tick of the suspension never shows a disposed service', async () => {
    const { Service, root, app, finish } = setUp();
    const host = createHost();
    await flush(() => {
      render(app(), host);
      render(app(), host);
    });
    await finish();
    expect(host.textContent).toMatch(/^\d:0 \d:0 late$/);
    root.dispose();
    expect(Service.all.every((each) => each.disposals === 1)).toBe(true);
  });
});

describe.each([
  ["compat's Suspense", ({ children }) => <Suspense fallback="">{children}</Suspense>],
  ["preact-iso's ErrorBoundary", ({ children }) => <ErrorBoundary>{children}</ErrorBoundary>],
  [
    "preact-iso's router",
    ({ children }) => {
      Page.children = children;
      return (
        <LocationProvider>
          <Router>
            <Route default component={Page} />
          </Router>
        </LocationProvider>
      );
    },
  ],
])('useAsyncService under %s', (_, Waiting) => {
  const Consumer = ({ dep = Heavy }) => <p>{String(useAsyncService(dep))}</p>;
  const app = (root, children) => (
    <ServiceProvider scope={root}>
      <Boundary>
        <Waiting>
          <main>{children}</main>
        </Waiting>
      </Boundary>
    </ServiceProvider>
  );

  it('suspends until one shared load settles', async () => {
    const gate = deferred();
    const load = vi.fn(() => gate.promise);
    const { host } = await mount(
      app(createContainer(asyncScoped(Heavy, [], load)), [<Consumer key={1} />, <Consumer key={2} />]),
    );
    expect(host.textContent).toBe('');
    await flush(() => gate.resolve('ready'));
    expect([host.textContent, load.mock.calls.length]).toEqual(['readyready', 1]);
  });

  it('sends a failure to the error boundary, once, and loads again on retry', async () => {
    const load = vi.fn(async () => 'ready').mockRejectedValueOnce(new Error('offline'));
    const { host } = await mount(app(createContainer(asyncSingleton(Heavy, [], load)), <Consumer />));
    expect([host.textContent, load.mock.calls.length]).toEqual(['offline', 1]);
    await flush(() => host.querySelector('button').click());
    expect([host.textContent, load.mock.calls.length]).toEqual(['ready', 2]);
  });

  it('builds a transient once, for the component', async () => {
    const Service = tracked();
    const root = createContainer([
      asyncScoped(Heavy, [], async () => new Service()),
      transient(A, Service, [owned(Heavy)]),
    ]);
    const { show } = await mount(app(root, <Consumer dep={A} />));
    expect([Service.all.length, Service.live().length]).toEqual([2, 2]);
    await show(null);
    expect(Service.live()).toEqual([]);
  });

  it('disposes a result that arrives after its scope has gone', async () => {
    const Service = tracked();
    const gate = deferred();
    const { show } = await mount(
      <ServiceScope provide={asyncScoped(Heavy, [], () => gate.promise)}>
        <Waiting>
          <main>
            <Consumer />
          </main>
        </Waiting>
      </ServiceScope>,
    );
    await show(null);
    await flush(() => gate.resolve(new Service()));
    expect(Service.all[0].disposals).toBe(1);
  });

  it.each(['resolve', 'reject'])(
    'shows nothing when a load %ss after the page has gone and its scope lives',
    async (end) => {
      const gate = deferred();
      const root = createContainer(asyncScoped(Heavy, [], () => gate.promise));
      const { host, show } = await mount(app(root, <Consumer />));
      await show(<b>next</b>);
      await flush(() => gate[end](new Error('late')));
      // Text only: up to 10.28, Preact's Suspense puts back the empty elements that it had hidden.
      expect(host.textContent).toBe('next');
    },
  );

  it('works with the scope inside the boundary', async () => {
    const load = vi.fn(async () => 'ready');
    const { host } = await mount(
      app(
        createContainer(),
        <ServiceScope provide={asyncScoped(Heavy, [], load)}>
          <Consumer />
        </ServiceScope>,
      ),
    );
    expect([host.textContent, load.mock.calls.length]).toEqual(['ready', 1]);
  });
});

/** The router serialises a route's props, so the children go round it. */
function Page() {
  return Page.children;
}

it('useAsyncService does not suspend for what has loaded, and follows a new dependency', async () => {
  const root = createContainer([transient(A, [], () => 'sync'), asyncSingleton(Heavy, [], async () => 'async')]);
  const Consumer = ({ dep }) => <p>{useAsyncService(dep)}</p>;
  const app = (dep) => (
    <ServiceProvider scope={root}>
      <Suspense fallback="waiting">
        <Consumer dep={dep} />
      </Suspense>
    </ServiceProvider>
  );
  const host = createHost();
  render(app(A), host);
  expect(host.textContent).toBe('sync');
  await flush(() => render(app(Heavy), host));
  expect(host.textContent).toBe('async');
});
