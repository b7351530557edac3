import { RouteParams, scopedTo, singleton, token } from 'bough-di';
import { ServiceScope, useService } from 'bough-di/preact';
import { scopedRoute } from 'bough-di/preact-iso';
import { LocationProvider, lazy, Route, Router, useLocation } from 'preact-iso';
import { expect, it } from 'vitest';
import { deferred } from '../../../helpers.js';
import { flush, mount, tracked } from '../../../preact/helpers.jsx';

const State = token('State');

async function start(url, makeRoutes) {
  const Service = tracked();
  const Page = ({ children }) => {
    const { id, args, disposals } = useService(State);
    return (
      <div>
        {`${id}${JSON.stringify(args[0])}${disposals ? ' disposed' : ''}`}
        {children}
      </div>
    );
  };
  const route = (Inner = Page) => scopedRoute(Inner, [singleton(State, Service, [RouteParams])]);
  const routes = makeRoutes(route, Page, Service);
  let navigate;
  const Routes = () => {
    navigate = useLocation().route;
    return <Router>{routes}</Router>;
  };
  history.replaceState(null, '', url);
  const { host } = await mount(
    <ServiceScope>
      <LocationProvider>
        <Routes />
      </LocationProvider>
    </ServiceScope>,
  );
  /** Navigates, and gives the page's text and the services that are alive. */
  const go = async (next) => {
    await flush(() => next && navigate(next));
    return `${host.textContent} live:${Service.live().map(({ id }) => id)}`;
  };
  return go;
}

it('the scope ends with the route or its parameters, and outlives a change of query or hash', async () => {
  const go = await start('/thread/1', (route) => [
    <Route key="thread" path="/thread/:id" component={route()} />,
    <Route key="other" default component={() => 'other'} />,
  ]);
  expect(await go()).toBe('1{"id":"1"} live:1');
  expect(await go('/thread/1?sort=new')).toBe('1{"id":"1"} live:1');
  expect(await go('/thread/1/#reply')).toBe('1{"id":"1"} live:1');
  expect(await go('/thread/a%20b')).toBe('2{"id":"a b"} live:2');
  expect(await go('/elsewhere')).toBe('other live:');
});

it('two routes with the same component have a scope each', async () => {
  const go = await start('/a', (route) => {
    const Shared = route();
    return ['/a', '/b'].map((path) => <Route path={path} component={Shared} />);
  });
  expect(await go('/b')).toBe('2{} live:2');
});

it("a nested router's part of the path keeps the outer scope", async () => {
  const go = await start('/team/1', (route, Page) => {
    const Inner = route();
    const Outer = route(() => (
      <Page>
        <Router>
          <Route path="/member/:name" component={Inner} />
          <Route default component={() => null} />
        </Router>
      </Page>
    ));
    return ['/team/:id', '/team/:id/*'].map((path) => <Route path={path} component={Outer} />);
  });
  expect(await go('/team/1/member/x')).toBe('1{"id":"1"}2{"id":"1","name":"x"} live:1,2');
  expect(await go('/team/1/member/y')).toBe('1{"id":"1"}3{"id":"1","name":"y"} live:1,3');
  expect(await go('/team/2/member/y')).toBe('4{"id":"2"}5{"id":"2","name":"y"} live:4,5');
});

it('while a lazy route loads, the old one keeps its scope and parameters', async () => {
  const gate = deferred();
  let Late;
  const go = await start('/thread/1', (route) => {
    Late = route();
    return [
      <Route key="a" path="/thread/:id" component={route()} />,
      <Route key="b" path="/late/:name" component={lazy(() => gate.promise)} />,
    ];
  });
  expect(await go('/late/x')).toBe('1{"id":"1"} live:1');
  gate.resolve({ default: Late });
  expect(await go()).toBe('2{"name":"x"} live:2');
});

it("the scope is tagged 'route', and the page gets the route's props", async () => {
  const go = await start('/thread/7', (_, Page, Service) => {
    const Thread = scopedRoute(
      ({ id }) => (
        <ServiceScope>
          <Page>{` prop ${id}`}</Page>
        </ServiceScope>
      ),
      scopedTo('route')(State, Service, [RouteParams]),
    );
    return <Route path="/thread/:id" component={Thread} />;
  });
  expect(await go()).toBe('1{"id":"7"} prop 7 live:1');
});
