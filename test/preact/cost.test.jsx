import {
  all,
  createContainer,
  eager,
  factory,
  fields,
  lazy,
  optional,
  owned,
  scoped,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { ServiceProvider, ServiceScope, useAsyncService, useScope, useService } from 'bough-di/preact';
import { h, options, render } from 'preact';
import { useEffect } from 'preact/hooks';
import { describe, expect, it, vi } from 'vitest';
import { checked, raise } from '../helpers.js';
import { createHost, flush, mount, tracked } from './helpers.jsx';

const [A, B, Own] = ['A', 'B', 'Own'].map((name) => token(name));

describe.each([useService, useAsyncService])('%o', (use) => {
  it.each([
    ['a singleton', A, 0],
    ['a scoped service', B, 0],
    ['wrappers round shared services', fields({ a: all(A), b: lazy(B), c: factory(A), d: optional(token('Gone')) }), 0],
    ['a transient', Own, 1],
    ['a put-off transient', lazy(Own), 1],
    ['an owned singleton', owned(A), 1],
    ['a signal', scopeSignal, 1],
  ])('opens a scope for %s only if the component may own something', async (_, dependency, opened) => {
    const root = createContainer([singleton(A, tracked()), scoped(B, tracked()), transient(Own, tracked())]);
    const createScope = vi.spyOn(root, 'createScope');
    const User = () => void use(dependency);
    await mount(
      <ServiceProvider scope={root}>
        <User />
      </ServiceProvider>,
    );
    expect(createScope.mock.contexts.filter((scope) => scope === root)).toHaveLength(opened);
  });
});

it('releases all that one commit unmounts in one microtask, though a disposer throws', async () => {
  const Service = tracked();
  const root = createContainer([
    transient(Own, Service),
    transient(A, [], () => ({ dispose: raise(new Error('no')) })),
  ]);
  const Row = ({ dep }) => void useService(dep);
  const { host } = await mount(
    <ServiceProvider scope={root}>
      {[Own, A, Own].map((dep, index) => (
        <Row key={index} dep={dep} />
      ))}
    </ServiceProvider>,
  );
  const rethrow = vi.spyOn(globalThis, 'queueMicrotask').mockImplementation(() => {});
  render(null, host);
  await Promise.resolve();
  expect(Service.live()).toEqual([]);
  expect(rethrow.mock.calls[0][0]).toThrow(AggregateError);
});

it('an unmount under fake timers leaves effects working afterwards', async () => {
  const Service = tracked();
  const { host } = await mount(<ServiceScope provide={eager(singleton(A, Service))} />);
  vi.useFakeTimers({ toFake: ['setTimeout', 'requestAnimationFrame', 'queueMicrotask'] });
  render(null, host);
  await Promise.resolve();
  vi.useRealTimers();
  const effect = vi.fn();
  const Later = () => void useEffect(effect);
  render(<Later />, createHost());
  await expect.poll(() => [effect.mock.calls.length, Service.live()]).toEqual([1, []]);
});

it('builds nothing when the devtools render a component on a stand-in', async () => {
  const Service = tracked();
  const User = () => void useService(Own);
  const user = <User />;
  const scope = <ServiceScope provide={[eager(singleton(A, Service)), transient(Own, Service)]}>{user}</ServiceScope>;
  const { show } = await mount(scope);
  for (const { __c: real, type } of [scope, user]) {
    const standIn = { props: real.props, context: real.context, state: {}, __H: real.__H, constructor: type };
    options.__s = true;
    options.__r(Object.assign(h('div'), { __c: standIn }));
    type.call(standIn, standIn.props);
    options.__s = false;
  }
  expect(Service.all).toHaveLength(2);
  await show(null);
  expect(Service.live()).toEqual([]);
});

describe('with Prefresh loaded', () => {
  const admin = [value(B, 'admin')];
  const scopes = new Set();
  const Probe = () => void scopes.add(useScope());
  const app = (isAdmin) => (
    <ServiceScope provide={[singleton(A, [], () => 1), isAdmin && admin]}>
      <Probe />
    </ServiceScope>
  );

  it.runIf(checked)(
    'an edit to a helper restarts an inline list at the hot reload, and not at another render',
    async () => {
      vi.stubGlobal('__PREFRESH__', { replaceComponent() {} });
      scopes.clear();
      const { host, show } = await mount(app(false));
      vi.stubGlobal('__BOUGH_EDITS__', { all: 1, services: 1 });
      await show(app(false));
      expect(scopes.size).toBe(1);
      await flush(() => {
        globalThis.__PREFRESH__.replaceComponent();
        render(app(false), host);
      });
      expect([...scopes].map((scope) => scope.disposed)).toEqual([true, false]);
    },
  );

  it.runIf(checked)('a hot reload opens a new scope if it has changed the list', async () => {
    vi.stubGlobal('__PREFRESH__', { replaceComponent() {} });
    scopes.clear();
    const { host } = await mount(app(false));
    for (const isAdmin of [false, true]) {
      await flush(() => {
        globalThis.__PREFRESH__.replaceComponent();
        render(app(isAdmin), host);
      });
    }
    expect([...scopes].map((scope) => scope.disposed)).toEqual([true, false]);
  });
});

it.runIf(checked).each([
  ['MISSING', () => useService(A), true],
  ['MISSING', () => useAsyncService(A), true],
  ['NO_SCOPE', () => useService(A), false],
  ['NO_SCOPE', () => useAsyncService(A), false],
  ['NO_SCOPE', useScope, false],
])('%s from a hook names the component', (code, hook, hasScope) => {
  const Header = () => void hook();
  const page = hasScope ? (
    <ServiceScope>
      <Header />
    </ServiceScope>
  ) : (
    <Header />
  );
  expect(() => render(page, document.createElement('div'))).toThrow(new RegExp(`^${code}.*<Header>`, 's'));
});
