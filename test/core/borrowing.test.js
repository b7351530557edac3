import { createTRPCClient, httpLink } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import * as di from 'bough-di';
import { createContainer, decorate, factory, onDispose, scoped, singleton, token, transient, value } from 'bough-di';
import { expose, releaseProxy, wrap } from 'comlink';
import { cleanEnv, port } from 'envalid';
import { describe, expect, it, vi } from 'vitest';
import { checked, disposable, raise, thrown } from '../helpers.js';

const T = token('T');

describe('an object that comes back', () => {
  it.each([
    ['its own disposer', (registration) => registration, (scope) => scope.dispose()],
    ['onDispose', (registration) => onDispose(registration, (each) => each.dispose()), (scope) => scope.dispose()],
    ['disposeAsync', (registration) => registration, di.disposeAsync],
  ])('to a pool through %s is released after each lease', async (_, modify, end) => {
    for (const prepare of [(each) => each, Object.freeze]) {
      const free = [];
      const connect = vi.fn(() =>
        prepare({
          dispose: vi.fn(function () {
            free.push(this);
          }),
        }),
      );
      const root = createContainer(modify(scoped(T, [], () => free.pop() ?? connect())));
      for (let lease = 0; lease < 50; lease++) {
        const scope = root.createScope();
        scope.get(T);
        await end(scope);
      }
      expect(connect).toHaveBeenCalledOnce();
      expect(free[0].dispose).toHaveBeenCalledTimes(50);
    }
  });

  it('has one owner while two scopes hold it', () => {
    const shared = { dispose: vi.fn() };
    const root = createContainer(scoped(T, [], () => shared));
    const scopes = [root.createScope(), root.createScope()];
    for (const scope of scopes) scope.get(T);
    scopes[1].dispose();
    expect(shared.dispose).not.toHaveBeenCalled();
    root.dispose();
    expect(shared.dispose).toHaveBeenCalledOnce();
  });
});

describe.each([
  ['a plain token', token('Parent')],
  ['a token with a default', token('Parent', (self) => value(self, null))],
  ['a keyed token', di.keyed(token('Parent'), 1)],
])('a service that passes itself to a factory under %s', (_, Parent) => {
  it.each([
    ['synchronous', (Page, deps) => singleton(T, Page, deps)],
    ['async', (Page, deps) => di.asyncSingleton(T, deps, async (make) => new Page(await make))],
    ['modified', (Page, deps) => di.onActivated(singleton(T, Page, deps), [], () => {})],
  ])('is disposed once, when %s', async (_, register) => {
    const log = [];
    const Child = disposable(log, 'child');
    class Page extends disposable(log, 'page') {
      constructor(make) {
        super();
        make(this);
      }
    }
    const root = createContainer([transient(Child, [Parent]), register(Page, [factory(Child, Parent)])]);
    await di.getAsync(root, T);
    root.dispose();
    expect(log).toEqual(['page', 'child']);
  });
});

describe('objects of real libraries', () => {
  const forms = [
    ['a value', (object) => value(T, object)],
    ['a singleton', (object) => singleton(T, [], () => object)],
    ['decorated', (object) => [singleton(T, [], () => object), decorate(T, [], (inner) => new Proxy(inner, {}))]],
  ];

  it.each(forms)('a tRPC client as %s works, and no procedure is called on disposal', async (_, register) => {
    const { router, procedure } = initTRPC.create();
    const procedures = router({ greet: procedure.query(() => 'hello'), dispose: procedure.query(() => 'gone') });
    const fetch = vi.fn((url, init) =>
      fetchRequestHandler({ endpoint: '/trpc', req: new Request(url, init), router: procedures }),
    );
    const root = createContainer(
      register(createTRPCClient({ links: [httpLink({ url: 'http://localhost/trpc', fetch })] })),
    );
    expect(await root.get(T).greet.query()).toBe('hello');
    root.dispose();
    expect(fetch).toHaveBeenCalledOnce();
  });

  it.each(forms)('a comlink remote as %s works, and its dispose is not called', async (_, register) => {
    const { port1, port2 } = new MessageChannel();
    const worker = { add: (first, second) => first + second, dispose: vi.fn() };
    expose(worker, port1);
    const remote = wrap(port2);
    const root = createContainer(register(remote));
    expect(await root.get(T).add(1, 2)).toBe(3);
    await di.disposeAsync(root);
    expect(await remote.add(2, 2)).toBe(4);
    expect(worker.dispose).not.toHaveBeenCalled();
    remote[releaseProxy]();
    port1.close();
  });

  it.each(forms)('envalid settings as %s, which refuse unknown keys, work', (_, register) => {
    const root = createContainer(register(cleanEnv({ PORT: '80' }, { PORT: port() })));
    expect(root.get(T).PORT).toBe(80);
    expect(() => root.dispose()).not.toThrow();
  });
});

describe("a child's decorator over the root's service", () => {
  const shapes = {
    instance: (log) => new (disposable(log, 'inner'))(),
    literal: (log) => ({ dispose: () => log.push('inner') }),
  };
  const bound = { get: (target, key) => (typeof target[key] === 'function' ? target[key].bind(target) : target[key]) };

  it.each([
    ['a proxy', 'instance', (inner) => new Proxy(inner, {})],
    ['a proxy that binds', 'instance', (inner) => new Proxy(inner, bound)],
    ['an heir', 'instance', (inner) => Object.create(inner)],
    ['a proxy', 'literal', (inner) => new Proxy(inner, {})],
    ['a spread', 'literal', (inner) => ({ ...inner })],
  ])('that is %s of an %s leaves it to the root', (_, shape, layer) => {
    const log = [];
    const root = createContainer(singleton(T, [], () => shapes[shape](log)));
    const child = root.createScope(decorate(T, [], layer));
    child.get(T);
    child.dispose();
    expect(log).toEqual([]);
    root.dispose();
    expect(log).toEqual(['inner']);
  });

  it('is disposed itself if it only shares a class with it', () => {
    const log = [];
    class Link {
      constructor(inner) {
        this.depth = inner ? inner.depth + 1 : 0;
      }
      dispose() {
        log.push(this.depth);
      }
    }
    const root = createContainer([
      singleton(T, Link),
      decorate(T, class extends Link {}),
      decorate(T, [], (inner) => new Link(inner)),
    ]);
    root.get(T);
    root.dispose();
    expect(log).toEqual([2, 1, 0]);
  });

  it('releases nothing through onDispose if it declines', () => {
    const log = [];
    const declining = onDispose(
      decorate(T, [], (inner) => inner),
      (layer) => layer.dispose(),
    );
    const root = createContainer([singleton(T, disposable(log, 'inner')), declining]);
    root.get(T);
    root.dispose();
    expect(log).toEqual(['inner']);
  });
});

it.runIf(checked)('a failed disposal names each service that threw, and the way out', () => {
  const names = ['Socket', 'Player'].map((name) => token(name));
  const root = createContainer(
    names.map((each) => di.eager(singleton(each, [], () => ({ dispose: raise(new Error('no')) })))),
  );
  expect(thrown(() => root.dispose()).message).toMatch(
    /Player \(Error: no\), Socket \(Error: no\).*onDispose\(registration, \(\) => \{\}\)/,
  );
});
