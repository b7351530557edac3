import {
  alias,
  all,
  createContainer,
  decorate,
  defineModule,
  eager,
  entries,
  ifMissing,
  onActivated,
  onDispose,
  replace,
  scoped,
  singleton,
  token,
  transient,
  value,
  withMeta,
} from 'bough-di';
import { describe, expect, it, vi } from 'vitest';
import { disposable, fault, plain, raise, thrown } from '../helpers.js';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));
const Own = plain('Own');

describe('alias', () => {
  it('gives the target that the asking scope sees', () => {
    const root = createContainer([alias(C, B), alias(B, A), singleton(A, Own)]);
    const child = root.createScope(scoped(A, Own));
    expect([root.get(C) === root.get(A), child.get(C) === child.get(A), child.get(C) === root.get(C)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('reports a missing target and a cycle', () => {
    expect(fault(() => createContainer([alias(A, B), alias(B, C)]).get(A))).toBe('MISSING A>B>C');
    expect(fault(() => createContainer([alias(A, B), alias(B, A)]).get(A))).toBe('CYCLE A>B>A');
    expect(fault(() => createContainer([alias(A, A), decorate(A, Own)]).get(A))).toBe('CYCLE A>A');
  });
});

it('ifMissing yields to earlier and inherited registrations, but not to a default', () => {
  const Default = token('Default', (self) => value(self, 'default'));
  const root = createContainer([value(A, 1), ifMissing(value(A, 2)), ifMissing(value(B, 1)), value(B, 2)]);
  root.get(Default);
  const child = root.createScope([ifMissing(value(A, 3)), ifMissing(value(Default, 'own'))]);
  expect([child.get(all(A)), child.get(all(B)), child.get(Default)]).toEqual([[1], [1, 2], 'own']);
});

it('replace hides earlier and inherited registrations, and no later ones', () => {
  const root = createContainer([value(A, 1), value(A, 2)]);
  const child = root.createScope([value(A, 3), replace(value(A, 4)), value(A, 5)]);
  expect([child.createScope(value(A, 6)).get(all(A)), root.get(all(A))]).toEqual([
    [4, 5, 6],
    [1, 2],
  ]);
});

it('modifiers leave their argument alone, and combine in any order', () => {
  const modifiers = [
    (each) => withMeta(each, 'meta'),
    replace,
    eager,
    (each) => onActivated(each, [], (own) => own.args.push('on')),
    (each) => onDispose(each, (own) => own.args.push('off')),
  ];
  const base = Object.freeze(singleton(A, Own));
  for (const order of [modifiers, modifiers.toReversed()]) {
    const root = createContainer([value(A, 'hidden'), order.reduce((each, modify) => modify(each), base)]);
    const [entry, ...rest] = root.get(entries(A));
    const own = entry.get();
    root.dispose();
    expect([entry.meta, rest, own.args]).toEqual(['meta', [], ['on', 'off']]);
  }
});

describe('eager', () => {
  it('builds, decorated, once all its scope is registered, and not again in children', () => {
    const make = vi.fn((inner) => inner);
    createContainer([eager(scoped(A, [B], String)), value(B, 1), decorate(A, [], make)]).createScope();
    expect(make.mock.calls).toEqual([['1']]);
  });

  it('is skipped when ifMissing declines or replace hides it', () => {
    const make = vi.fn();
    const real = singleton(A, [], make);
    createContainer([value(A, 1), eager(ifMissing(real)), ifMissing(eager(real))]);
    createContainer([eager(real), value(A, 1), replace(value(A, 2))]);
    expect(make).not.toHaveBeenCalled();
  });

  it('disposes what was built if it throws, and leaves the parent working', () => {
    const log = [];
    const root = createContainer(value(C, 1));
    expect(
      thrown(() =>
        root.createScope([eager(singleton(A, disposable(log, 'a'))), eager(singleton(B, [], raise('boom')))]),
      ),
    ).toBe('boom');
    expect([log, root.get(C)]).toEqual([['a'], 1]);
  });
});

describe('onActivated', () => {
  it('runs once for each new instance, with its dependencies, before decorators', () => {
    const log = [];
    const root = createContainer([
      decorate(A, [], (inner) => log.push('decorated') && inner),
      onActivated(scoped(A, Own, [B]), [C], (own, c) => log.push([own.args, c])),
      value(B, 'b'),
      value(C, 'c'),
    ]);
    root.get(A);
    root.get(A);
    expect(log).toEqual([[['b'], 'c'], 'decorated']);
  });

  it('runs once for a value, at the first request', () => {
    const activate = vi.fn();
    const root = createContainer(onActivated(value(A, 'a'), [], activate));
    expect(activate).not.toHaveBeenCalled();
    expect([root.get(A), root.get(A), activate.mock.calls]).toEqual(['a', 'a', [['a']]]);
  });

  it('still disposes the instance if it throws, before what it was given', () => {
    const log = [];
    const failing = onActivated(singleton(A, disposable(log, 'a')), [B], raise('boom'));
    const root = createContainer([failing, transient(B, disposable(log, 'b'))]);
    const other = root.createScope(onDispose(failing, () => log.push('released')));
    expect([thrown(() => root.get(A)), thrown(() => other.get(A))]).toEqual(['boom', 'boom']);
    root.dispose();
    expect(log).toEqual(['released', 'b', 'a', 'b']);
  });
});

describe('onDispose', () => {
  it('replaces automatic disposal, and an inner onDispose', () => {
    const log = [];
    const root = createContainer([
      onDispose(singleton(A, disposable(log, 'auto')), () => {}),
      onDispose(
        onDispose(
          transient(B, [], () => 0),
          () => log.push('inner'),
        ),
        (zero) => log.push(zero),
      ),
      transient(C, [A], (a) => a),
    ]);
    for (const each of [C, B, B]) root.get(each);
    root.dispose();
    expect(log).toEqual([0, 0]);
  });

  it('releases a value after an eager service that is listed first and takes it', () => {
    const log = [];
    const released = onDispose(value(B, 'b'), (b) => log.push(b));
    createContainer([eager(singleton(A, disposable(log, 'a'), [B])), released]).dispose();
    expect(log).toEqual(['a', 'b']);
  });

  it('releases a value with the scope that registered it, asked for or not', () => {
    const release = vi.fn();
    const root = createContainer([onDispose(value(A, 'a'), release), onDispose(value(B, 'b'), release)]);
    const child = root.createScope();
    child.get(A);
    child.dispose();
    expect(release).not.toHaveBeenCalled();
    root.dispose();
    expect(release.mock.calls).toEqual([['b'], ['a']]);
  });
});

it('a module is installed once in a chain of scopes, and again in another chain', () => {
  const base = defineModule('base', [value(A, 1), false, decorate(A, [], (inner) => inner + 10)]);
  const feature = defineModule('feature', [base, [value(A, 2)]]);
  expect(createContainer([feature, base]).createScope([feature]).get(all(A))).toEqual([11, 12]);
  const root = createContainer();
  expect([root.createScope(base), root.createScope(base)].map((scope) => scope.get(all(A)))).toEqual([[11], [11]]);
});
