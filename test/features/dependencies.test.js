import {
  all,
  createContainer,
  currentScope,
  disposeAsync,
  entries,
  factory,
  fields,
  lazy,
  optional,
  owned,
  scoped,
  scopedTo,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
  withMeta,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { disposable, fault, plain, raise, thrown } from '../helpers.js';

const [A, B, C, Arg] = ['A', 'B', 'C', 'Arg'].map((name) => token(name));
const Own = plain('Own');

it('all gives a new array, root first and in registration order', () => {
  const root = createContainer([value(A, 1), value(B, 0), value(A, 2)]);
  const inner = root.createScope().createScope([value(A, 3), value(A, 4)]);
  inner.get(all(A)).pop();
  expect([inner.get(all(A)), root.get(all(A)), root.get(all(C))]).toEqual([[1, 2, 3, 4], [1, 2], []]);
});

it('all reports a fault in a member by its path', () => {
  const list = all(A);
  const root = createContainer([transient(A, [list], String), transient(B, [C], String)]);
  expect([fault(() => root.get(list)), fault(() => root.get(all(B)))]).toEqual(['CYCLE A>A', 'MISSING B>C']);
});

it('optional hides only the absence of its own token', () => {
  const root = createContainer([value(A, 0), transient(B, [C], String)]);
  expect([root.get(optional(A)), root.get(optional(C))]).toEqual([0, undefined]);
  expect(fault(() => root.get(optional(B)))).toBe('MISSING B>C');
});

it('fields gives an object, which is not taken for a disposable', () => {
  const dispose = vi.fn();
  const root = createContainer([value(A, 1), value(B, dispose)]);
  expect(root.get(fields({ a: A, more: fields({ list: all(A) }), dispose: B }))).toEqual({
    a: 1,
    more: { list: [1] },
    dispose,
  });
  root.dispose();
  expect(dispose).not.toHaveBeenCalled();
});

describe('lazy', () => {
  it('resolves at the first call and remembers, a falsy result included', () => {
    const make = vi.fn(() => undefined);
    const read = createContainer(transient(A, [], make)).get(lazy(all(A)));
    expect(make).not.toHaveBeenCalled();
    expect(read()).toBe(read());
    const readOne = createContainer(transient(A, [], make)).get(lazy(A));
    expect([readOne(), readOne(), make.mock.calls.length]).toEqual([undefined, undefined, 2]);
  });

  it('breaks a cycle, unless the constructor calls it', () => {
    const a = createContainer([singleton(A, Own, [lazy(B)]), singleton(B, Own, [A])]).get(A);
    expect(a.args[0]().args[0]).toBe(a);
    expect(fault(() => createContainer([singleton(A, [lazy(B)], (b) => b()), singleton(B, Own, [A])]).get(A))).toBe(
      'CYCLE A>B>A',
    );
  });
});

describe('factory', () => {
  it('gives its arguments to the product and the transients beneath it', () => {
    const root = createContainer([
      transient(A, Own, [Arg, C, B]),
      transient(B, [Arg, lazy(Arg)], (arg, read) => [arg, read]),
    ]);
    const make = root.get(factory(A, Arg, C));
    const [first, second] = [make('x', 1), make(undefined, 2)];
    expect(first.args).toEqual(['x', 1, ['x', expect.any(Function)]]);
    expect([first.args[2][1](), second.args[2][0], root.has(Arg)]).toEqual(['x', undefined, false]);
  });

  it('takes shared dependencies from its own scope, and hides the arguments from them', () => {
    const root = createContainer([
      value(Arg, 'scope'),
      transient(A, Own, [B, C, currentScope]),
      scoped(B, Own, [Arg]),
      scopedTo('t')(C, Own, [Arg]),
    ]);
    const scope = root.createScope([], 't');
    const [b, c, owner] = scope.get(factory(A, Arg))('argument').args;
    expect([b.args, c.args]).toEqual([['scope'], ['scope']]);
    expect([b === scope.get(B), c === scope.get(C), owner === scope]).toEqual([true, true, true]);
  });

  it('leaves its products to its scope, in order', () => {
    const log = [];
    const root = createContainer([transient(A, disposable(log, 'a'), [Arg]), scoped(B, disposable(log, 'b'))]);
    const child = root.createScope();
    const make = child.get(factory(A, Arg));
    make(1);
    child.get(B);
    make(2);
    child.dispose();
    expect(log).toEqual(['a', 'b', 'a']);
  });

  it('lets a constructor build a tree, and reports endless recursion as a cycle', () => {
    const root = createContainer(
      transient(A, [Arg, factory(A, Arg)], (depth, make) => (depth ? [make(depth - 1), make(depth - 1)] : 'leaf')),
    );
    const make = root.get(factory(A, Arg));
    expect(fault(() => make(-1))).toMatch(/^CYCLE A>A(>A)*$/);
    expect(make(2)).toEqual([
      ['leaf', 'leaf'],
      ['leaf', 'leaf'],
    ]);
  });

  it('with owned, gives each call a scope that sees the arguments', () => {
    const log = [];
    const root = createContainer([
      scoped(A, disposable(log, 'a'), [Arg, B, currentScope]),
      scoped(B, disposable(log, 'b')),
    ]);
    const make = root.get(factory(owned(A), Arg));
    const [first, second] = [make(1), make(2)];
    expect([first.value.args[0], second.value.args[0]]).toEqual([1, 2]);
    expect(first.value.args[1]).not.toBe(second.value.args[1]);
    expect(first.value.args[2].parent).toBe(root);
    first.dispose();
    expect(log).toEqual(['a', 'b']);
    root.dispose();
    expect(log).toEqual(['a', 'b', 'a', 'b']);
  });
});

describe('owned', () => {
  it('disposes what was built for it, once, and nothing shared', () => {
    const log = [];
    const root = createContainer([
      transient(A, disposable(log, 'a'), [B, C]),
      scoped(B, disposable(log, 'b')),
      singleton(C, disposable(log, 'c')),
    ]);
    const held = root.get(owned(A));
    held[Symbol.dispose]();
    held.dispose();
    expect(log).toEqual(['a', 'b']);
  });

  it('cleans up at once when its dependency fails', () => {
    const log = [];
    const root = createContainer([transient(A, [B, C], String), scoped(B, disposable(log, 'b'))]);
    expect([fault(() => root.get(owned(A))), log]).toEqual(['MISSING A>C', ['b']]);
  });

  it("keeps the constructor's error when a disposer fails too, and logs that one", () => {
    const report = vi.spyOn(console, 'error').mockImplementation(() => {});
    const root = createContainer([
      transient(A, [B], raise('built')),
      transient(B, [], () => ({ dispose: raise('disposed') })),
    ]);
    expect([thrown(() => root.get(owned(A))), report.mock.calls]).toEqual(['built', [['disposed']]]);
  });

  it('reports a cycle, though every turn has a new scope', () => {
    const root = createContainer([scoped(A, Own, [B]), transient(B, Own, [owned(A)])]);
    expect(fault(() => root.get(A))).toBe('CYCLE A>B>A');
  });
});

it('entries list registrations with their data, and build each on demand', () => {
  const make = vi.fn(() => ({}));
  const root = createContainer([withMeta(singleton(A, [], make), { name: 'first' }), transient(A, [], make)]);
  const [first, second] = root.get(entries(A));
  expect([first.meta, first.key, second.meta, make.mock.calls]).toEqual([{ name: 'first' }, undefined, undefined, []]);
  expect([first.get() === first.get(), second.get() === second.get()]).toEqual([true, false]);
  root.dispose();
  expect(fault(first.get)).toBe('DISPOSED A');
});

describe('currentScope and scopeSignal', () => {
  it("are the owner's, not the asker's", () => {
    const root = createContainer([
      singleton(A, Own, [currentScope, scopeSignal]),
      scoped(B, Own, [currentScope, scopeSignal]),
    ]);
    const child = root.createScope();
    const [[shared, rootSignal], [own, childSignal]] = [child.get(A).args, child.get(B).args];
    expect([shared === root, own === child, child.get(scopeSignal) === childSignal]).toEqual([true, true, true]);
    child.dispose();
    expect([rootSignal.aborted, childSignal.aborted]).toEqual([false, true]);
  });

  it('do not clash with a registration of AbortController', () => {
    const root = createContainer(singleton(AbortController));
    expect(root.get(scopeSignal)).toBeInstanceOf(AbortSignal);
    expect(root.get(AbortController).signal).not.toBe(root.get(scopeSignal));
  });

  it('abort before services are disposed, so one can wait for its request to end', async () => {
    const root = createContainer(
      singleton(A, [scopeSignal], (signal) => {
        const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
        return { signal, dispose: () => ended };
      }),
    );
    const { signal } = root.get(A);
    await disposeAsync(root);
    expect(signal.aborted).toBe(true);
  });
});
