import {
  all,
  createContainer,
  currentScope,
  factory,
  fields,
  lazy,
  scoped,
  scopedTo,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { ServiceProvider, ServiceScope, useScope, useService } from 'bough-di/preact';
import { options, render } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import manifest from 'preact/package.json';
import { describe, expect, it, vi } from 'vitest';
import { checked } from '../helpers.js';
import { Boundary, createHost, flush, mount, settle, tracked } from './helpers.jsx';

const [A, B, Name] = ['A', 'B', 'Name'].map((name) => token(name));
const Show = ({ dep }) => String(useService(dep));
const Id = ({ dep }) => String(useService(dep).id);

it('runs on the intended version of Preact', () => expect(manifest.version.split('.')[0]).toBe(process.env.PREACT));

describe('ServiceScope', () => {
  it('opens a root, then children of it, with their tags', async () => {
    const scopes = [];
    const Probe = () => void scopes.push(useScope());
    const { host } = await mount(
      <ServiceScope tag="app" provide={[value(Name, 'outer'), scopedTo('app')(A, [Name], String)]}>
        <Probe />
        <ServiceScope provide={value(Name, 'inner')}>
          <Probe />
          <Show dep={Name} /> <Show dep={A} />
        </ServiceScope>
      </ServiceScope>,
    );
    expect([host.textContent, scopes[0].parent, scopes[1].parent === scopes[0]]).toEqual([
      'inner outer',
      undefined,
      true,
    ]);
  });

  it('keeps its scope for an inline list, and opens a new one for a new key or parent', async () => {
    const Service = tracked();
    const [first, second] = [createContainer(), createContainer()];
    const app = (scope, key) => (
      <ServiceProvider scope={scope}>
        <ServiceScope key={key} provide={[singleton(A, Service)]}>
          <Id dep={A} />
        </ServiceScope>
      </ServiceProvider>
    );
    const { host, show } = await mount(app(first, 1));
    const seen = [];
    for (const next of [app(first, 1), app(first, 2), app(second, 2), null]) {
      await show(next);
      seen.push(`${host.textContent}/${Service.live().map(({ id }) => id)}`);
    }
    expect([seen, first.disposed, second.disposed]).toEqual([['1/1', '2/2', '3/3', '/'], false, false]);
  });

  it.each(['unmount', 'new parent'])(
    "disposes after its descendants' cleanups, on Preact's own schedule (%s)",
    async (change) => {
      const log = [];
      const Child = () => {
        const services = [useService(A), useService(B)];
        const report = (kind) => () => () => log.push(`${kind} ${services.map((each) => each.disposals)}`);
        useLayoutEffect(report('layout'), services);
        useEffect(report('effect'), services);
        return null;
      };
      const app = (scope) => (
        <ServiceProvider scope={scope}>
          <ServiceScope provide={[scoped(A, tracked(log, 'scoped')), transient(B, tracked(log, 'transient'))]}>
            <div>
              <Child />
            </div>
          </ServiceScope>
        </ServiceProvider>
      );
      const host = createHost();
      render(app(createContainer()), host);
      await settle();
      render(change === 'unmount' ? null : app(createContainer()), host);
      await vi.waitFor(() => expect(log).toEqual(['layout 0,0', 'effect 0,0', 'dispose transient', 'dispose scoped']));
    },
  );

  it('disposes when it is unmounted before the first paint', async () => {
    const Service = tracked();
    const host = createHost();
    render(
      <ServiceScope provide={scoped(A, Service)}>
        <Id dep={A} />
      </ServiceScope>,
      host,
    );
    render(null, host);
    await vi.waitFor(() => expect(Service.all.map((each) => each.disposals)).toEqual([1]));
  });

  it('disposes when a child throws into a boundary above it, and starts afresh on retry', async () => {
    const Service = tracked();
    let broken = true;
    const Child = () => {
      const { id } = useService(A);
      useService(B);
      if (broken) throw new Error('boom');
      return id;
    };
    const { host } = await mount(
      <Boundary>
        <ServiceScope provide={[scoped(A, Service), transient(B, Service)]}>
          <Child />
        </ServiceScope>
      </Boundary>,
    );
    expect([host.textContent, Service.live()]).toEqual(['boom', []]);
    broken = false;
    await flush(() => host.firstChild.click());
    expect([host.textContent, Service.live().length]).toEqual(['3', 2]);
  });

  it('warns once, in the checked build, when a primitive value changes without a new key', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const app = (name, key) => (
      <ServiceScope key={key} provide={[value(Name, name), value(A, {})]}>
        <Show dep={Name} />
      </ServiceScope>
    );
    const { host, show } = await mount(app('a', 1));
    for (const next of [app('a', 1), app('b', 2), app('c', 2), app('d', 2)]) await show(next);
    expect(host.textContent).toBe('b');
    expect(warn.mock.calls).toEqual(checked ? [[expect.stringMatching(/old value of Name/)]] : []);
  });

  it.runIf(checked)('follows a hot reload that replaces a class', async () => {
    vi.stubGlobal('__PREFRESH__', {});
    const [Before, After] = [tracked(), tracked()];
    const app = (Service) => (
      <ServiceScope provide={[scoped(Service), scoped(A, [], () => 1)]}>
        <Id dep={Service} />
      </ServiceScope>
    );
    const { show } = await mount(app(Before));
    await show(app(Before));
    await show(app(After));
    expect([Before.all.length, Before.live().length, After.live().length]).toEqual([1, 0, 1]);
  });
});

describe('useService', () => {
  it('gives the same result at each render, for inline wrappers too, until the dependency changes', async () => {
    const Service = tracked();
    const results = new Set();
    const Child = ({ target }) => {
      for (const dep of [target, all(target), lazy(all(target)), factory(target, Name), fields({ one: target })])
        results.add(useService(dep));
      return null;
    };
    const app = (target) => (
      <ServiceScope provide={[transient(A, Service), transient(B, Service)]}>
        <Child target={target} />
      </ServiceScope>
    );
    const { show } = await mount(app(A));
    await show(app(A));
    expect([results.size, Service.live().length]).toEqual([5, 3]);
    await show(app(B));
    expect([results.size, Service.live().map(({ id }) => id)]).toEqual([10, [4, 5, 6]]);
  });

  it('tells wrappers apart that differ only in kind, field name or length', async () => {
    const results = new Set();
    const Child = ({ dep }) => void results.add(useService(dep));
    const app = (dep) => (
      <ServiceScope provide={transient(A, [], () => ({}))}>
        <Child dep={dep} />
      </ServiceScope>
    );
    const { show } = await mount(app(lazy(A)));
    for (const dep of [factory(A), factory(A, B), fields({ a: A }), fields({ b: A })]) await show(app(dep));
    expect(results.size).toBe(5);
  });

  it('gives transients to the component, factory products included, and scoped services to the scope', async () => {
    const [Shared, Own] = [tracked(), tracked()];
    let held;
    const Child = () => {
      held = {
        own: useService(B),
        make: useService(factory(B, Name)),
        signal: useService(scopeSignal),
        scope: useService(currentScope),
      };
      return null;
    };
    const root = createContainer([scoped(A, Shared), transient(B, Own, [A])]);
    const { show } = await mount(
      <ServiceProvider scope={root}>
        <Child />
      </ServiceProvider>,
    );
    expect([held.own.args[0] === root.get(A), held.make('x').args[0] === root.get(A), held.scope === root]).toEqual([
      true,
      true,
      true,
    ]);
    await show(<ServiceProvider scope={root} />);
    expect([Own.live().length, Shared.live().length, held.signal.aborted]).toEqual([0, 1, true]);
  });

  it('re-renders with the new scope below a component that does not update', async () => {
    const inner = <Show dep={Name} />;
    const app = (name) => <ServiceProvider scope={createContainer(value(Name, name))}>{inner}</ServiceProvider>;
    const { host, show } = await mount(app('a'));
    await show(app('b'));
    expect(host.textContent).toBe('b');
  });

  it("leaves other hooks and Preact's options as they were", async () => {
    const before = { ...options };
    const Child = () => {
      const [count, setCount] = useState(0);
      const name = useService(Name);
      return (
        <button type="button" onClick={() => setCount(count + 1)}>
          {name}
          {count}
        </button>
      );
    };
    const { host } = await mount(
      <ServiceScope provide={value(Name, 'n')}>
        <Child />
      </ServiceScope>,
    );
    await flush(() => host.firstChild.click());
    expect([host.textContent, options.__h === before.__h]).toEqual(['n1', true]);
  });

  it('throws NO_SCOPE outside any scope, as does useScope', async () => {
    const Bare = () => void useScope();
    const { host } = await mount([
      <Boundary key={1}>
        <Show dep={A} />
      </Boundary>,
      <Boundary key={2}>
        <Bare />
      </Boundary>,
    ]);
    expect(host.textContent).toBe('NO_SCOPENO_SCOPE');
  });
});
