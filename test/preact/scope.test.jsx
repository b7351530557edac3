import {
  createContainer,
  currentScope,
  factory,
  scoped,
  scopedTo,
  scopeSignal,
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
import { Boundary, createHost, flush, mount, tracked } from './helpers.jsx';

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

  it("opens a new scope under a new parent, and disposes the old one after its descendants' cleanups", async () => {
    const log = [];
    const [first, second] = [createContainer(), createContainer()];
    let hasMounted = false;
    const Child = () => {
      const services = [useService(A), useService(B)];
      const report = (kind) => () => () => log.push(`${kind} ${services.map((each) => each.disposals)}`);
      useLayoutEffect(report('layout'), services);
      useEffect(report('effect'), services);
      useEffect(() => {
        hasMounted = true;
      }, []);
      return useScope().parent === first ? 'first' : 'second';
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
    // Without `act`, so that the effects run on Preact's own schedule.
    const host = createHost();
    render(app(first), host);
    await expect.poll(() => hasMounted).toBe(true);
    render(app(second), host);
    await expect.poll(() => log).toEqual(['layout 0,0', 'effect 0,0', 'dispose transient', 'dispose scoped']);
    expect([host.textContent, first.disposed]).toEqual(['second', false]);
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
});
