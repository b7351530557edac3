import * as di from 'bough-di';
import {
  asyncScoped,
  asyncSingleton,
  createContainer,
  currentScope,
  disposeAsync,
  eager,
  factory,
  getAsync,
  scoped,
  singleton,
  token,
  transient,
} from 'bough-di';
import { verify } from 'bough-di/debug';
import { describe, expect, it, vi } from 'vitest';
import { nextTask } from '../helpers.js';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));

const slow = (log, name) => ({
  async [Symbol.asyncDispose]() {
    await nextTask();
    log.push(name);
  },
});

describe('disposals that overlap', () => {
  it.each([
    ['the root first', (root, child) => [disposeAsync(root), disposeAsync(child)]],
    ['the child first', (root, child) => [disposeAsync(child), disposeAsync(root)].reverse()],
  ])('each wait for their own scope, in order, with %s', async (_, start) => {
    const log = [];
    const root = createContainer([
      eager(singleton(A, [], () => ({ dispose: () => log.push('root') }))),
      scoped(B, [], () => slow(log, 'child')),
    ]);
    const child = root.createScope();
    child.get(B);
    const [whole, part] = start(root, child);
    await part;
    expect(log).toContain('child');
    await whole;
    expect(log).toEqual(['child', 'root']);
  });

  it('end when a disposer returns the disposal of its own scope', async () => {
    const log = [];
    await disposeAsync(
      createContainer([
        eager(singleton(A, [], () => slow(log, 'first'))),
        eager(singleton(B, [currentScope], (scope) => ({ [Symbol.asyncDispose]: () => disposeAsync(scope) }))),
        eager(singleton(C, [], () => slow(log, 'last'))),
      ]),
    );
    expect(log).toEqual(['last', 'first']);
  });

  it("leave the root's services to a sibling that is still open", () => {
    let seen;
    const root = createContainer([
      di.value(A, 1),
      scoped(B, [], () => ({ dispose: () => (seen = [older.get(A), older.get(di.all(A))]) })),
    ]);
    const older = root.createScope();
    root.createScope().get(B);
    root.dispose();
    expect(seen).toEqual([1, [1]]);
  });

  it('wait for a container that is a service', async () => {
    const log = [];
    await disposeAsync(
      createContainer(
        eager(singleton(A, [], () => createContainer(eager(singleton(B, [], () => slow(log, 'inner')))))),
      ),
    );
    expect(log).toEqual(['inner']);
  });
});

describe('getAsync', () => {
  it("loads a factory's product though its holder was built before", async () => {
    const root = createContainer([
      asyncSingleton(A, [], async () => 7),
      transient(B, [A], (a) => a),
      eager(singleton(C, [factory(B)], (make) => ({ make }))),
    ]);
    expect((await getAsync(root, C)).make()).toBe(7);
  });

  it("shares the load behind a singleton's owned dependency among its callers", async () => {
    const load = vi.fn(async () => ({}));
    const root = createContainer([asyncScoped(A, [], load), singleton(B, [di.owned(A)], ({ value }) => value)]);
    expect(new Set(await Promise.all([1, 2, 3].map(() => getAsync(root, B)))).size).toBe(1);
    expect(load).toHaveBeenCalledOnce();
  });

  it('is one request to a perResolve service', async () => {
    let count = 0;
    const root = createContainer([
      di.perResolve(A, [], () => ++count),
      asyncScoped(B, [A], async (a) => a),
      transient(C, [A, B], (...both) => both),
    ]);
    expect(await getAsync(root.createScope(), C)).toEqual([1, 1]);
    expect(await getAsync(root.createScope(), C)).toEqual([2, 2]);
  });

  it('that a synchronous dependency starts in the background is no cycle', async () => {
    let background;
    const root = createContainer([
      singleton(A, [currentScope], (scope) => {
        background = getAsync(scope, C);
      }),
      asyncSingleton(B, [A], nextTask),
      asyncSingleton(C, [B], async () => 'ready'),
    ]);
    await getAsync(root, B);
    expect(await background).toBe('ready');
  });

  it('builds and keeps nothing when it finds a fault', async () => {
    const make = vi.fn();
    const root = createContainer([
      singleton(A, [], make),
      asyncScoped(B, [A], make),
      singleton(C, [A, di.owned(B), token('Gone')], make),
    ]);
    const events = [];
    const scope = root.createScope((await import('bough-di/debug')).trace(({ type }) => events.push(type)));
    await expect(getAsync(scope, C)).rejects.toMatchObject({ code: 'MISSING', path: ['C', 'Gone'] });
    expect(make).not.toHaveBeenCalled();
    expect(events).toEqual(['open']);
  });
});

// A walk along every path would not end on these.
describe('dense graphs', () => {
  it('screens that all open each other', async () => {
    const screens = Array.from({ length: 25 }, (_, at) => ({ Screen: token(`S${at}`), Arg: token(`Arg${at}`) }));
    const list = screens.map((own) =>
      transient(
        own.Screen,
        screens.flatMap((other) => (other === own ? [] : factory(other.Screen, other.Arg))),
        (...makers) => makers,
      ),
    );
    expect(await getAsync(createContainer(list), screens[0].Screen)).toHaveLength(24);
    expect(verify(list)).toEqual([]);
  });

  it('forty diamonds of async services above a factory', async () => {
    const load = vi.fn(async () => 1);
    const list = [asyncSingleton(A, [], load)];
    let below = [factory(A)];
    for (let level = 0; level < 40; level++) {
      const pair = [token('left'), token('right')];
      list.push(pair.map((each) => asyncSingleton(each, below, load)));
      below = pair;
    }
    await getAsync(createContainer(list), below[0]);
    expect(load).toHaveBeenCalledTimes(80);
    expect(verify(list)).toEqual([]);
  });
});
