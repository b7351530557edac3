import {
  alias,
  all,
  composite,
  createContainer,
  decorate,
  entries,
  fields,
  ifMissing,
  intercept,
  onDispose,
  perResolve,
  replace,
  scoped,
  scopedTo,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { disposable, fault, plain } from '../helpers.js';

const [A, B, Name] = ['A', 'B', 'Name'].map((name) => token(name));
const Own = plain('Own');
const wrap = (target, name) => decorate(target, [], (inner) => `${name}(${inner})`);

describe('decorate', () => {
  it('puts the first innermost, wherever it stands, around every registration', () => {
    const root = createContainer([wrap(A, 'x'), value(A, 'a'), wrap(A, 'y'), transient(A, [], () => 'b')]);
    const child = root.createScope([wrap(A, 'z'), value(A, 'c')]);
    expect(root.get(all(A))).toEqual(['y(x(a))', 'y(x(b))']);
    expect(child.get(all(A))).toEqual(['z(y(x(a)))', 'z(y(x(b)))', 'z(y(x(c)))']);
    expect([root.get(A), child.get(entries(A))[0].get()]).toEqual(['y(x(b))', 'z(y(x(a)))']);
  });

  it('passes the inner service first, then its own dependencies', () => {
    expect(createContainer([value(A, 'a'), value(B, 'b'), decorate(A, Own, [B])]).get(A).args).toEqual(['a', 'b']);
  });

  it('registers nothing by itself, and touches no other container', () => {
    const root = createContainer(wrap(A, 'x'));
    expect([root.has(A), root.get(all(A)), fault(() => root.get(A))]).toEqual([false, [], 'MISSING A']);
    expect(createContainer([value(A, 'a'), wrap(B, 'y')]).get(A)).toBe('a');
  });

  it.each([
    ['value', value(A, {}), 1],
    ['singleton', singleton(A, Own), 1],
    ['scopedTo', scopedTo('t')(A, Own), 2],
    ['scoped', scoped(A, Own), 3],
    ['perResolve', perResolve(A, Own), 4],
    ['transient', transient(A, Own), 8],
  ])('takes the lifetime of a %s, through an alias too', (_, registration, count) => {
    for (const target of [A, B]) {
      const root = createContainer([registration, alias(B, A), decorate(target, Own)]);
      const [first, second] = [root.createScope([], 't'), root.createScope([], 't')];
      const made = [first, first, first.createScope(), second].flatMap((scope) =>
        Object.values(scope.get(fields({ one: target, two: target }))),
      );
      expect(new Set(made).size).toBe(count);
    }
  });

  it('disposes each layer once, outermost first, and lets one decline', () => {
    const log = [];
    const root = createContainer([
      singleton(A, disposable(log, 'a')),
      decorate(A, disposable(log, 'x')),
      decorate(A, [], (inner) => inner),
      decorate(A, disposable(log, 'y')),
    ]);
    root.get(A);
    root.get(all(A));
    root.dispose();
    expect(log).toEqual(['y', 'x', 'a']);
  });

  it.each([singleton, scopedTo('t')])(
    "in a child, owns its wrapper and shares the parent's instance (%#)",
    (lifetime) => {
      const log = [];
      const parent = createContainer([value(Name, 'root'), lifetime(A, disposable(log, 'a'))]).createScope([], 't');
      const child = parent.createScope([value(Name, 'child'), decorate(A, disposable(log, 'x'), [Name])]);
      const wrapper = child.createScope(value(Name, 'inner')).get(A);
      expect([wrapper === child.get(A), wrapper.args[0] === parent.get(A), wrapper.args[1]]).toEqual([
        true,
        true,
        'child',
      ]);
      child.dispose();
      expect(log).toEqual(['x']);
    },
  );

  it("in a parent, leaves the wrapper of a child's singleton to that child", () => {
    const log = [];
    const child = createContainer(decorate(A, disposable(log, 'x'))).createScope(singleton(A, disposable(log, 'a')));
    child.get(A);
    child.dispose();
    expect(log).toEqual(['x', 'a']);
  });

  it('names the token once in a path', () => {
    const path = (...list) => fault(() => createContainer([wrap(A, 'x'), list]).get(A));
    expect(path(transient(A, [B], String), wrap(A, 'y'))).toBe('MISSING A>B');
    expect(path(value(A, 1), decorate(A, [B], String), wrap(A, 'y'))).toBe('MISSING A>B');
    expect(path(value(A, 1), decorate(A, [A], String))).toBe('CYCLE A>A');
    expect(path(singleton(A, [B], String), transient(B, [A], String))).toBe('CYCLE A>B>A');
  });

  it('wraps a default, a child that overrides it, and an ifMissing', () => {
    const Default = token('Default', (self) => value(self, 'default'));
    const root = createContainer([wrap(Default, 'x'), wrap(A, 'x'), ifMissing(value(A, 'fallback'))]);
    expect([root.get(Default), root.createScope(value(Default, 'own')).get(all(Default)), root.get(A)]).toEqual([
      'x(default)',
      ['x(own)'],
      'x(fallback)',
    ]);
  });

  it('leaves onDispose with its own layer', () => {
    const log = [];
    const root = createContainer([
      onDispose(singleton(A, disposable(log, 'auto')), (inner) => log.push(`released ${inner.constructor.name}`)),
      decorate(A, [], (inner) => inner),
      decorate(A, disposable(log, 'x')),
      onDispose(decorate(A, disposable(log, 'y')), (outer) => log.push(`released ${outer.constructor.name}`)),
    ]);
    root.get(A);
    root.dispose();
    expect(log).toEqual(['released y', 'x', 'released auto']);
  });
});

describe('composite', () => {
  const joined = composite(A, [], (members) => `[${members}]`);

  it('answers get with the decorated members, and is neither listed nor decorated', () => {
    for (const list of [
      [joined, wrap(A, 'x')],
      [wrap(A, 'x'), joined],
    ]) {
      const root = createContainer([value(A, 'a'), list, value(A, 'b')]);
      expect([root.get(A), root.get(all(A))]).toEqual(['[x(a),x(b)]', ['x(a)', 'x(b)']]);
      expect(root.createScope(value(A, 'c')).get(A)).toBe('[x(a),x(b),x(c)]');
    }
  });

  it('is a transient, and works with no members', () => {
    const root = createContainer([composite(A, Own, [B]), value(B, 'b')]);
    expect([root.has(A), root.get(A).args, root.get(A) === root.get(A)]).toEqual([true, [[], 'b'], false]);
  });

  it("keeps only a child's replacement, and leaves the parent alone", () => {
    const root = createContainer([value(A, 'a'), joined]);
    expect([root.createScope(replace(value(A, 'fake'))).get(A), root.get(A)]).toEqual(['[fake]', '[a]']);
    const parent = createContainer(value(A, 'a'));
    expect([parent.createScope(joined).get(A), parent.get(A)]).toEqual(['[a]', 'a']);
  });
});

describe('intercept', () => {
  class Counter {
    #count = 0;
    label = 'plain';
    get count() {
      return this.#count;
    }
    set count(count) {
      this.#count = count;
    }
    add(step) {
      this.#count += step;
      return this;
    }
  }

  it('runs around each method call, with private fields, accessors and chaining intact', () => {
    const calls = [];
    const counter = createContainer([
      singleton(Counter),
      value(B, 10),
      intercept(Counter, [B], (call, factor) => {
        calls.push([call.method, ...call.args]);
        call.args = [call.args[0] * factor];
        return call.proceed();
      }),
    ]).get(Counter);
    counter.count = 5;
    expect([counter.add(1).add(2).count, calls]).toEqual([
      35,
      [
        ['add', 1],
        ['add', 2],
      ],
    ]);
    expect([counter instanceof Counter, counter.add === counter.add, { ...counter }, 'add' in counter]).toEqual([
      true,
      true,
      { label: 'plain' },
      true,
    ]);
  });

  it('stacks, and works on frozen objects and functions', () => {
    const around = (name) => intercept(A, [], (call) => `${name}(${call.proceed()})`);
    const get = (service) => createContainer([value(A, service), around('x'), around('y')]).get(A);
    expect([get(Object.freeze({ run: () => 'a' })).run(), get(() => 'f')(), get(7)]).toEqual(['y(x(a))', 'y(x(f))', 7]);
  });

  it('leaves a class that the service exposes constructible, and defines properties on the service', () => {
    const service = { Counter };
    const proxy = createContainer([value(A, service), intercept(A, [], () => 'intercepted')]).get(A);
    Object.defineProperty(proxy, 'added', { value: 1, configurable: true });
    expect([new proxy.Counter().count, service.added]).toEqual([0, 1]);
  });

  it('disposes the service once, and a value never', () => {
    const [built, given] = [vi.fn(), vi.fn()];
    const root = createContainer([
      singleton(A, [], () => ({ dispose: built })),
      value(A, { dispose: given }),
      intercept(A, [], (call) => call.proceed()),
    ]);
    root.get(all(A));
    root.dispose();
    expect([built.mock.calls.length, given.mock.calls.length]).toEqual([1, 0]);
  });
});
