import {
  alias,
  all,
  anyKey,
  asyncScoped,
  asyncSingleton,
  composite,
  createContainer,
  currentScope,
  decorate,
  entries,
  factory,
  fields,
  getAsync,
  keyed,
  lazy,
  onActivated,
  onDispose,
  optional,
  owned,
  perResolve,
  requestedKey,
  scoped,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { checked, deferred, disposable, fault, nextTask, plain, rejection, summary } from '../helpers.js';

const [A, B, C, Arg] = ['A', 'B', 'C', 'Arg'].map((name) => token(name));
const Own = plain('Own');
const failure = async (promise) => summary(await rejection(promise));

it('get is not ready before getAsync and works after it, with dependants synchronous', async () => {
  const load = vi.fn(async () => undefined);
  const root = createContainer([asyncSingleton(A, [], load), singleton(B, Own, [A])]);
  expect([fault(() => root.get(B)), load.mock.calls]).toEqual(['NOT_READY B>A', []]);
  const b = await getAsync(root.createScope(), B);
  expect([b.args, root.get(B) === b, await getAsync(root, A), load.mock.calls.length]).toEqual([
    [undefined],
    true,
    undefined,
    1,
  ]);
});

it('independent branches load in parallel, and nothing is constructed twice', async () => {
  const gates = [deferred(), deferred()];
  const log = [];
  const root = createContainer([
    transient(Arg, [], () => log.push('transient')),
    asyncSingleton(A, [Arg], () => log.push('a') && gates[0].promise),
    asyncSingleton(B, [], () => log.push('b') && gates[1].promise),
    asyncSingleton(C, [A, B], async (a, b) => log.push('c') && a + b),
  ]);
  const results = Promise.all([getAsync(root, C), getAsync(root, C), getAsync(root, A)]);
  await nextTask();
  expect(log.toSorted()).toEqual(['a', 'b', 'transient']);
  gates[1].resolve('b');
  gates[0].resolve('a');
  expect([await results, log.length]).toEqual([['ab', 'ab', 'a'], 4]);
});

it('asyncScoped loads once in each scope, which owns it', async () => {
  const log = [];
  const root = createContainer(asyncScoped(A, [Arg], async (arg) => new (disposable(log, arg))()));
  const [first, second] = ['first', 'second'].map((name) => root.createScope(value(Arg, name)));
  await getAsync(first, A);
  expect(fault(() => second.get(A))).toBe('NOT_READY A');
  await getAsync(second, A);
  first.dispose();
  expect(log).toEqual(['first']);
});

it.each([
  ['rejects', (error) => Promise.reject(error)],
  [
    'throws',
    (error) => {
      throw error;
    },
  ],
])('a load that %s fails all its callers and is retried by the next', async (_, raise) => {
  const error = new Error('offline');
  const load = vi.fn(async () => 'up').mockImplementationOnce(() => raise(error));
  const sibling = vi.fn(async () => 'b');
  const root = createContainer([
    asyncSingleton(A, [], load),
    asyncSingleton(B, [], sibling),
    singleton(C, Own, [A, B]),
  ]);
  expect(await Promise.all([rejection(getAsync(root, C)), rejection(getAsync(root, A))])).toEqual([error, error]);
  expect([(await getAsync(root, C)).args, load.mock.calls.length, sibling.mock.calls.length]).toEqual([
    ['up', 'b'],
    2,
    1,
  ]);
});

describe('when the scope is disposed', () => {
  it.each([(each) => each, (each, log) => onDispose(each, () => log.push('a'))])(
    'meanwhile, the result is disposed on arrival (%#)',
    async (modify) => {
      const log = [];
      const gate = deferred();
      const dependant = vi.fn();
      const root = createContainer([
        modify(
          asyncSingleton(A, [], () => gate.promise),
          log,
        ),
        asyncSingleton(B, [A], dependant),
      ]);
      const callers = Promise.all([failure(getAsync(root, A)), failure(getAsync(root, B))]);
      await nextTask();
      root.dispose();
      gate.resolve(new (disposable(log, 'a'))());
      expect([await callers, log, dependant.mock.calls]).toEqual([['DISPOSED A', 'DISPOSED B'], ['a'], []]);
    },
  );

  it('before the load starts, it never does', async () => {
    const load = vi.fn();
    const root = createContainer(asyncSingleton(A, [], load));
    const pending = getAsync(root, A);
    root.dispose();
    expect([await failure(pending), await failure(getAsync(root, A)), load.mock.calls]).toEqual([
      'DISPOSED A',
      'DISPOSED A',
      [],
    ]);
  });

  it('and that aborts the load, callers get DISPOSED', async () => {
    const root = createContainer(
      asyncScoped(A, [scopeSignal], (signal) => new Promise((_, reject) => signal.addEventListener('abort', reject))),
    );
    const pending = failure(getAsync(root, A));
    await nextTask();
    root.dispose();
    expect(await pending).toBe('DISPOSED A');
  });

  it("but the owner lives, only that scope's caller fails", async () => {
    const root = createContainer(asyncSingleton(A, [], async () => 'a'));
    const child = root.createScope();
    const calls = Promise.all([failure(getAsync(child, A)), getAsync(root, A)]);
    child.dispose();
    expect(await calls).toEqual(['DISPOSED A', 'a']);
  });
});

describe('a cycle rejects', () => {
  it('through async and sync services, from either end at once', async () => {
    const root = createContainer([
      asyncSingleton(A, [B], async () => 1),
      transient(B, [C], String),
      asyncSingleton(C, [A], async () => 1),
    ]);
    expect(await failure(getAsync(root, A))).toBe('CYCLE A>B>C>A');
    for (const message of await Promise.all([A, C, B].map((each) => failure(getAsync(root, each))))) {
      const path = message.slice('CYCLE '.length).split('>');
      expect([message.slice(0, 5), path.slice(0, -1).includes(path.at(-1))]).toEqual(['CYCLE', true]);
    }
  });

  it('through owned', async () => {
    expect(await failure(getAsync(createContainer(asyncScoped(A, [owned(A)], async () => 1)), A))).toBe('CYCLE A>A');
  });

  it('when functions ask for each other themselves', async () => {
    const asking = (from, to) => asyncSingleton(from, [currentScope], (scope) => getAsync(scope, to));
    const root = createContainer([asking(A, B), asking(B, A), asking(C, C)]);
    expect(
      (await Promise.all([A, B, C].map((each) => rejection(getAsync(root, each))))).map(({ code }) => code),
    ).toEqual(['CYCLE', 'CYCLE', 'CYCLE']);
  });

  it('by the path of the loads that wait for each other', async () => {
    const root = createContainer([
      asyncSingleton(A, [B], async () => 1),
      asyncSingleton(B, [C], async () => 1),
      asyncSingleton(C, [currentScope], (scope) => getAsync(scope, A)),
    ]);
    expect(await failure(getAsync(root, A))).toBe('CYCLE C>A>B>C');
  });
});

it('a loaded result is not given to a service that its construction asks for', async () => {
  const root = createContainer([
    onActivated(
      asyncSingleton(A, [], async () => 'a'),
      [C],
      () => {},
    ),
    transient(C, [lazy(B)], (read) => read()),
    asyncSingleton(B, [], async () => 'b'),
  ]);
  expect(await failure(getAsync(root, A))).toBe('NOT_READY A>C>B');
});

it('a missing dependency is reported by its path, before anything loads', async () => {
  const load = vi.fn();
  const root = createContainer([
    asyncSingleton(A, [], load),
    singleton(B, Own, [A, C]),
    asyncSingleton(Own, [B], load),
  ]);
  expect([await failure(getAsync(root, Own)), load.mock.calls]).toEqual(['MISSING Own>B>C', []]);
});

it.runIf(checked)('an async root singleton may not hold a scoped service', async () => {
  const root = createContainer([asyncSingleton(A, [B], async () => 1), scoped(B, Own)]);
  expect(await failure(getAsync(root, A))).toBe('CAPTIVE A>B');
  const reversed = createContainer([singleton(A, Own, [B]), asyncScoped(B, [], async () => 1)]);
  expect(await failure(getAsync(reversed, A))).toBe('CAPTIVE A>B');
});

describe('loading reaches', () => {
  const loaded = (target, result) => asyncSingleton(target, [], async () => result);

  it('through all, optional, fields, alias and composite', async () => {
    const root = createContainer([
      loaded(A, 1),
      loaded(A, 2),
      composite(A, [], (list) => list.join('+')),
      loaded(B, 3),
      alias(C, B),
    ]);
    expect(await getAsync(root, fields({ sum: A, list: all(A), c: optional(C), none: optional(Arg) }))).toEqual({
      sum: '1+2',
      list: [1, 2],
      c: 3,
      none: undefined,
    });
  });

  it("a decorated service and its decorator's dependencies", async () => {
    const log = [];
    const root = createContainer([
      loaded(A, new (disposable(log, 'a'))()),
      loaded(B, 'b'),
      decorate(A, disposable(log, 'x'), [B]),
    ]);
    const wrapper = await getAsync(root, A);
    expect([wrapper.args[0].constructor.name, wrapper.args[1], root.get(A) === wrapper]).toEqual(['a', 'b', true]);
    root.dispose();
    expect(log).toEqual(['x', 'a']);
  });

  it('each key, and the dependencies of onActivated', async () => {
    const root = createContainer([
      onActivated(
        asyncSingleton(anyKey(A), [requestedKey], async (key) => [key]),
        [B],
        (list, b) => list.push(b),
      ),
      loaded(B, 'b'),
    ]);
    expect(await Promise.all([1, 2].map((key) => getAsync(root, keyed(A, key))))).toEqual([
      [1, 'b'],
      [2, 'b'],
    ]);
  });

  it("a factory's products, even when they need the holder", async () => {
    const root = createContainer([
      asyncSingleton(A, [factory(B, Arg)], async (make) => ({ make })),
      transient(B, Own, [Arg, C]),
      asyncSingleton(C, [A], async () => 'c'),
    ]);
    expect((await getAsync(root, A)).make(1).args).toEqual([1, 'c']);
  });

  it("a factory's products that need a synchronous holder", async () => {
    const root = createContainer([
      singleton(A, Own, [factory(B)]),
      transient(B, Own, [C]),
      asyncSingleton(C, [A], async () => 'c'),
    ]);
    expect((await getAsync(root, A)).args[0]().args).toEqual(['c']);
  });

  it("a factory's products on retry, when the holder loaded and they did not", async () => {
    const load = vi.fn(async () => 'c').mockRejectedValueOnce('offline');
    const root = createContainer([
      asyncSingleton(A, [factory(C)], async (make) => ({ make })),
      asyncSingleton(C, [], load),
    ]);
    expect(await rejection(getAsync(root, A))).toBe('offline');
    expect((await getAsync(root, A)).make()).toBe('c');
  });

  it('into each owned scope, which is then the one that is handed over', async () => {
    const log = [];
    const root = createContainer([
      asyncScoped(A, [], async () => new (disposable(log, 'a'))()),
      transient(B, [owned(A)], (held) => held),
      transient(C, Own, [B, B]),
    ]);
    const [first, second] = (await getAsync(root, C)).args;
    expect([first.value === second.value, log]).toEqual([false, []]);
    first.dispose();
    expect(log).toEqual(['a']);
  });

  it('not behind lazy or entries, until that is asked for', async () => {
    const root = createContainer([loaded(A, 'a'), singleton(B, Own, [lazy(A), entries(A)])]);
    const [read, [entry]] = (await getAsync(root, B)).args;
    expect(fault(read)).toBe('NOT_READY A');
    await getAsync(root, A);
    expect([read(), entry.get()]).toEqual(['a', 'a']);
  });
});

it('a failed request disposes the scopes that it opened for owned', async () => {
  const log = [];
  const root = createContainer([
    asyncScoped(A, [], async () => new (disposable(log, 'a'))()),
    asyncScoped(B, [A], () => Promise.reject('boom')),
  ]);
  expect([await rejection(getAsync(root, owned(B))), log]).toEqual(['boom', ['a']]);
});

it('a result is disposed with its scope when activating it fails', async () => {
  const log = [];
  const broken = transient(B, [], () => JSON.parse('{'));
  const root = createContainer([
    onActivated(
      asyncSingleton(A, [], async () => new (disposable(log, 'a'))()),
      [B],
      () => {},
    ),
    broken,
  ]);
  expect(await rejection(getAsync(root, A))).toBeInstanceOf(SyntaxError);
  root.dispose();
  expect(log).toEqual(['a']);
});

describe('loads share their perResolve services', () => {
  const loaders = [
    perResolve(Arg, [], () => ({})),
    asyncSingleton(B, [Arg], async (arg) => arg),
    asyncSingleton(C, [Arg], async (arg) => arg),
  ];

  it('with the other loads of a request, on both sides of a decorator', async () => {
    const root = createContainer([loaders, transient(A, [B], (b) => b), decorate(A, [C], (b, c) => [b, c])]);
    const [inner, own] = await getAsync(root, A);
    expect(inner).toBe(own);
  });

  it('with the construction that began them', async () => {
    const root = createContainer([
      loaders,
      transient(A, [currentScope], (scope) => [getAsync(scope, B), scope.get(Arg)]),
    ]);
    const [loading, own] = root.get(A);
    expect(await loading).toBe(own);
  });
});

it('a result goes to the scope that loaded it, whoever asks while it is handed over', async () => {
  const seen = [];
  const shared = onActivated(
    asyncScoped(A, [], async () => 'loaded'),
    [B],
    () => {},
  );
  const other = createContainer([shared, value(B, 0)]);
  const root = createContainer([shared, transient(B, [], () => seen.push(fault(() => other.get(A))))]);
  expect([await getAsync(root, A), seen]).toEqual(['loaded', ['NOT_READY A>B>A']]);
});
