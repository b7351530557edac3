import {
  alias,
  createContainer,
  currentScope,
  decorate,
  factory,
  onActivated,
  owned,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { checked, disposable, fault, plain, raise, thrown } from '../helpers.js';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));

describe('ownership', () => {
  it.each([
    ['an ordinary object', (instance) => instance],
    ['a frozen object', Object.freeze],
    ['a proxy', (instance) => new Proxy(instance, {})],
    ['a function', (instance) => Object.assign(() => {}, instance)],
  ])('disposes %s once, in the scope that first built it', (_, shape) => {
    const dispose = vi.fn();
    const root = createContainer([
      singleton(A, [], () => shape({ dispose })),
      transient(B, [A], (a) => a),
      alias(C, A),
      decorate(B, [], (b) => b),
    ]);
    const child = root.createScope();
    for (const each of [B, B, C]) child.get(each);
    child.dispose();
    expect(dispose).not.toHaveBeenCalled();
    root.get(B);
    root.dispose();
    expect(dispose).toHaveBeenCalledTimes(1);
  });

  it('leaves no visible trace on an instance', () => {
    const Service = disposable([], 'Service');
    expect(Reflect.ownKeys(createContainer(singleton(Service)).get(Service))).toEqual(['args']);
  });

  it("does not take over a descendant's instance", () => {
    const log = [];
    const root = createContainer([scoped(A, disposable(log, 'a')), singleton(B, [owned(A)], (held) => held.value)]);
    root.get(B);
    root.dispose();
    expect(log).toEqual(['a']);
  });

  it('never disposes a value, however it is reached', () => {
    const dispose = vi.fn();
    const [unread, given, preset] = [{ dispose }, { dispose }, { dispose }];
    const Default = token('Default', (self) => value(self, preset));
    const root = createContainer([
      value(A, unread),
      value(A, given),
      transient(B, [], () => unread),
      transient(B, [Default], (d) => d),
      transient(C, [A], (a) => a),
    ]);
    root.get(B);
    root.get(C);
    root.createScope(transient(B, [], () => unread)).get(B);
    root.get(factory(C, A))({ dispose });
    root.dispose();
    expect(dispose).not.toHaveBeenCalled();
  });

  it('still disposes a service that provides itself as a value while it is built', () => {
    const log = [];
    class Parent extends disposable(log, 'parent') {
      constructor(scope, makeChild) {
        super();
        scope.createScope(value(B, this)).get(B);
        makeChild(this);
      }
    }
    const root = createContainer([
      singleton(A, [currentScope, factory(C, B)], (...args) => new Parent(...args)),
      transient(C, [B], (b) => ({ b })),
    ]);
    root.get(A);
    root.dispose();
    expect(log).toEqual(['parent']);
  });

  it('does so under a class token, whatever its static members', () => {
    const log = [];
    const Host = plain('Host');
    for (const key of Object.keys(token('Default', (self) => value(self, 1)))) Host[key] ??= () => {};
    const Service = disposable(log, 'service');
    const root = createContainer([
      singleton(A, [factory(B, Host)], (makeChild) => makeChild(new Service()).args[0]),
      transient(B, plain('Child'), [Host]),
    ]);
    root.get(A);
    root.dispose();
    expect(log).toEqual(['service']);
  });

  it('disposes each node of a tree once, when each provides itself to its children', () => {
    const log = [];
    class Branch {
      constructor(parent, makeChild, echo) {
        this.depth = parent.depth + 1;
        echo(this);
        if (this.depth < 3) makeChild(this);
      }
      dispose() {
        log.push(this.depth);
      }
    }
    const root = createContainer([
      onActivated(transient(A, Branch, [B, factory(A, B), factory(C, B)]), [], () => {}),
      transient(C, [B], (parent) => parent),
    ]);
    root.get(factory(A, B))({ depth: 0 });
    root.dispose();
    expect(log).toEqual([1, 2, 3]);
  });

  it('does not let one construction take what an earlier one offered as a value', () => {
    const given = { dispose: vi.fn() };
    const steps = [(offer) => offer(given) && {}, () => given];
    const root = createContainer([
      transient(A, [factory(C, B)], (offer) => steps.shift()(offer)),
      transient(C, [B], (b) => ({ b })),
    ]);
    root.get(A);
    expect(root.get(A)).toBe(given);
    root.dispose();
    expect(given.dispose).not.toHaveBeenCalled();
  });

  it('disposes the dependencies of a construction that failed', () => {
    const log = [];
    const root = createContainer([transient(A, disposable(log, 'a')), transient(B, [A, C], String)]);
    thrown(() => root.get(B));
    root.dispose();
    expect(log).toEqual(['a']);
  });

  it.runIf(checked)("logs a disposer's error when the constructor disposed its scope", () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const root = createContainer(scoped(A, [currentScope], (scope) => scope.dispose() ?? { dispose: raise('boom') }));
    expect([fault(() => root.get(A)), logged.mock.calls]).toEqual(['DISPOSED A', [['boom']]]);
  });

  it('disposes a service whose constructor disposed its scope', () => {
    const log = [];
    const root = createContainer(
      scoped(A, [currentScope], (scope) => {
        scope.dispose();
        return new (disposable(log, 'a'))();
      }),
    );
    expect([fault(() => root.get(A)), log]).toEqual(['DISPOSED A', ['a']]);
  });
});
