import { execFileSync } from 'node:child_process';
import {
  createContainer,
  currentScope,
  disposeAsync,
  factory,
  lazy,
  owned,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { describe, expect, it } from 'vitest';
import { checked, deferred, disposable, fault, nextTask, raise, rejection } from '../helpers.js';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));

describe.each([
  ['dispose', async (scope) => scope.dispose()],
  ['Symbol.dispose', async (scope) => scope[Symbol.dispose]()],
  ['disposeAsync', disposeAsync],
])('%s', (_, end) => {
  it('ends children first, newest first, then instances in reverse order of completion', async () => {
    const log = [];
    const root = createContainer([
      singleton(A, disposable(log, 'a'), [B]),
      transient(B, disposable(log, 'b')),
      scoped(C, disposable(log, 'c')),
    ]);
    const open = (parent, name) => {
      const scope = parent.createScope(singleton(A, disposable(log, name)));
      scope.get(A);
      return scope;
    };
    const [first, gone, second] = [open(root, 'first'), open(root, 'gone'), open(root, 'second')];
    const scopes = [root, first, second, open(first, 'first.1'), open(second, 'second.1'), open(first, 'first.2')];
    root.get(A);
    root.get(C);
    await end(gone);
    await end(root);
    await end(root);
    await end(first);
    expect(log).toEqual(['gone', 'second.1', 'second', 'first.2', 'first.1', 'first', 'c', 'a', 'b']);
    expect(scopes.every((scope) => scope.disposed)).toBe(true);
  });

  it('goes on past a disposer that throws, then gives all the errors as one', async () => {
    const log = [];
    const failing = (error) => () => ({
      dispose() {
        throw error;
      },
    });
    const root = createContainer([singleton(A, disposable(log, 'a')), transient(B, [], failing('root'))]);
    root.get(A);
    root.get(B);
    root.createScope(transient(B, [], failing('child'))).get(B);
    const error = await rejection(end(root));
    expect(error).toBeInstanceOf(AggregateError);
    expect([error.errors, log]).toEqual([['child', 'root'], ['a']]);
    await end(root);
  });

  it.runIf(checked)("quotes each disposer's error, even if one of them cannot be printed", async () => {
    const failing = (name, error) => singleton(name, [], () => ({ dispose: raise(error) }));
    const root = createContainer([
      failing(A, new Error('save failed')),
      failing(B, Object.create(null)),
      failing(C, 'offline'),
    ]);
    for (const each of [A, B, C]) root.get(each);
    expect((await rejection(end(root))).message).toContain(
      'Disposing threw for C (offline), B (an object that cannot be printed), A (Error: save failed);',
    );
  });

  it('ignores a call from one of its own disposers', async () => {
    const log = [];
    const root = createContainer([
      singleton(A, disposable(log, 'a')),
      singleton(B, [currentScope, A], (scope) => ({
        dispose() {
          scope.dispose();
          log.push('b');
        },
      })),
    ]);
    root.get(B);
    await end(root);
    expect(log).toEqual(['b', 'a']);
  });
});

describe('disposers', () => {
  const called = async (keys, end) => {
    const log = [];
    const methods = keys.map((key) => [
      key,
      function () {
        log.push(this === instance && key);
      },
    ]);
    const instance = Object.fromEntries(methods);
    const root = createContainer(singleton(A, [], () => instance));
    root.get(A);
    await end(root);
    return log;
  };
  const keys = [Symbol.dispose, 'dispose', Symbol.asyncDispose];

  it.each([0, 1, 2])('are tried in order, and only the first is called (%i)', async (index) => {
    expect(await called(keys.slice(index), (scope) => scope.dispose())).toEqual([keys[index]]);
  });

  it('are async by preference under disposeAsync', async () => {
    expect(await called(keys, disposeAsync)).toEqual([Symbol.asyncDispose]);
    expect(await called(keys.slice(0, 2), disposeAsync)).toEqual([Symbol.dispose]);
  });

  it('must be functions', () => {
    const root = createContainer(singleton(A, [], () => ({ dispose: true })));
    root.get(A);
    expect(() => root.dispose()).not.toThrow();
  });

  it("are awaited in turn by disposeAsync, a child's earlier disposal included", async () => {
    const log = [];
    const gate = deferred();
    const root = createContainer([
      singleton(A, disposable(log, 'a')),
      scoped(B, [A], () => ({ dispose: () => gate.promise.then(() => log.push('b')) })),
    ]);
    const child = root.createScope();
    child.get(B);
    const calls = [disposeAsync(child), disposeAsync(root), disposeAsync(root).then(() => log.push('again'))];
    root.dispose();
    await nextTask();
    expect([log, root.disposed]).toEqual([[], true]);
    gate.resolve();
    await Promise.all(calls);
    expect(log).toEqual(['b', 'a', 'again']);
  });

  it('finish a child before its parent when one of them ends the parent', () => {
    const log = [];
    const root = createContainer([
      singleton(A, disposable(log, 'a')),
      scoped(B, disposable(log, 'b'), [A]),
      scoped(C, [B], () => ({ dispose: () => root.dispose() })),
    ]);
    const child = root.createScope();
    child.get(C);
    child.dispose();
    expect(log).toEqual(['b', 'a']);
  });

  it('work where Symbol.dispose is absent, without defining it', () => {
    const script = `
      const Native = Symbol;
      globalThis.Symbol = new Proxy(function () {}, { get: (_, key) => (/dispose$/i.test(key) ? undefined : Native[key]) });
      const { createContainer, singleton, owned } = await import('./dist/${process.env.BUILD}/index.js');
      const log = [];
      class Plain { dispose() { log.push('plain'); } }
      class Modern { [Symbol.dispose]() { log.push('modern'); } }
      const root = createContainer([singleton(Plain), singleton(Modern)]);
      root.get(owned(Plain)).dispose();
      root.get(Modern);
      root.dispose();
      console.log(log.join(), Object.keys(Symbol).length);`;
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })).toBe(
      'modern,plain 0\n',
    );
  });
});

it('a disposed scope refuses requests, children and unread handles', () => {
  const root = createContainer([value(A, 1), singleton(B, [], () => 2)]);
  const child = root.createScope();
  const [read, unread, make, makeWith] = [
    lazy(A),
    lazy(A),
    factory(B),
    factory(owned(token('C', (self) => transient(self, [A], String))), A),
  ].map((each) => child.get(each));
  read();
  root.get(B);
  root.dispose();
  const attempts = [
    () => root.get(B),
    () => child.get(A),
    () => child.createScope(),
    unread,
    make,
    () => makeWith(1),
    () => child.get(lazy(A)),
  ];
  expect(attempts.map(fault)).toEqual([
    'DISPOSED B',
    'DISPOSED A',
    'DISPOSED',
    'DISPOSED A',
    'DISPOSED B',
    'DISPOSED',
    'DISPOSED',
  ]);
  expect(read()).toBe(1);
});

it('a service that is built for a scope in mid-disposal waits for its turn', () => {
  const order = [];
  const [Early, Late, Asker] = ['Early', 'Late', 'Asker'].map((name) => token(name));
  const noting = (name) => () => ({ dispose: () => order.push(name) });
  const root = createContainer([singleton(Early, [], noting('early')), singleton(Late, [], noting('late'))]);
  const sibling = root.createScope();
  const dispose = () => {
    expect(() => sibling.get(Late)).toThrow('DISPOSED');
    order.push('asker');
  };
  root.get(Early);
  root.createScope(singleton(Asker, [], () => ({ dispose }))).get(Asker);
  root.dispose();
  expect(order).toEqual(['asker', 'late', 'early']);
});
