import { asyncScoped, createContainer, scoped, token, transient } from 'bough-di';
import { ServiceProvider, ServiceScope, useAsyncService, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import fc from 'fast-check';
import { render } from 'preact';
import { Suspense } from 'preact/compat';
import { useEffect } from 'preact/hooks';
import { act } from 'preact/test-utils';
import { LocationProvider, Route, Router, useLocation } from 'preact-iso';
import { expect, it } from 'vitest';
import { Boundary, createHost, flush, tracked } from './helpers.jsx';

const [Shared, Own, Loaded] = ['Shared', 'Own', 'Loaded'].map((name) => token(name));

const step = fc.record({
  action: fc.oneof(
    fc.constantFrom('/a/1', '/a/2', '/a/1?q', '/b', '/none'),
    fc.constantFrom('dialog', 'dialog', 'rekey', 'rerender', 'resolve', 'resolve', 'reject', 'retry'),
  ),
  // Whether the next step comes before effects and disposal have had their turn.
  hurried: fc.boolean(),
});

it('random mounts, suspensions and navigations never hand out a disposed service, and leave nothing', () =>
  fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 12 }), async (steps) => {
      const Service = tracked();
      const loads = [];
      const violations = [];
      const root = createContainer([
        scoped(Shared, Service),
        transient(Own, Service, [Shared]),
        asyncScoped(Loaded, [Shared], () => new Promise((resolve, reject) => loads.push({ resolve, reject }))),
      ]);
      const check = (when, services) => services.some((each) => each.disposals) && violations.push(when);
      const User = () => {
        const services = [useService(Shared), useService(Own)];
        check('render', services);
        useEffect(() => {
          check('effect', services);
          return () => check('cleanup', services);
        }, services);
        return <p data-ids={services.map(({ id }) => id)} />;
      };
      const Waiter = () => {
        const loaded = useAsyncService(Loaded);
        check('async render', [loaded]);
        return <p data-ids={loaded.id} />;
      };
      const Section = () => (
        <section>
          <User />
          <Boundary>
            <Suspense fallback={<i />}>
              <Waiter />
            </Suspense>
          </Boundary>
        </section>
      );
      const [A, B] = [scopedRoute(Section), scopedRoute(User)];
      const state = { dialog: false, key: 0, navigate: undefined };
      const App = () => {
        state.navigate = useLocation().route;
        return (
          <main>
            <Router>
              <Route path="/a/:id" component={A} />
              <Route path="/b" component={B} />
              <Route default component={() => <hr />} />
            </Router>
            {state.dialog && (
              <ServiceScope key={state.key}>
                <Section />
              </ServiceScope>
            )}
          </main>
        );
      };
      history.replaceState(null, '', '/a/1');
      const host = createHost();
      const show = () =>
        render(
          <ServiceProvider scope={root}>
            <LocationProvider>
              <App />
            </LocationProvider>
          </ServiceProvider>,
          host,
        );
      const actions = {
        dialog: () => {
          state.dialog = !state.dialog;
          show();
        },
        rekey: () => {
          state.key++;
          show();
        },
        rerender: show,
        resolve: () => loads.shift()?.resolve(new Service()),
        reject: () => loads.shift()?.reject(new Error('failed')),
        retry: () => host.querySelector('button')?.click(),
      };

      await flush(show);
      for (const { action, hurried } of steps)
        await (hurried ? act : flush)(() => void (actions[action] ?? state.navigate)(action));
      await flush();
      await flush(() => loads.splice(0).forEach((load) => void load.resolve(new Service())));

      // The model: what is on the page is alive, and once the page has gone nothing is.
      const shown = [...host.querySelectorAll('[data-ids]')].flatMap((each) => each.dataset.ids.split(',').map(Number));
      expect(Service.live().map(({ id }) => id)).toEqual(expect.arrayContaining(shown));
      await flush(() => render(null, host));
      expect([violations, Service.all.filter((each) => each.disposals !== 1)]).toEqual([[], []]);
      root.dispose();
    }),
    { seed: 20261221, numRuns: 60 },
  ));
