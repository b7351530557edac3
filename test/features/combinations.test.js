import * as di from 'bough-di';
import {
  anyKey,
  createContainer,
  eager,
  keyed,
  onActivated,
  onDispose,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { verify } from 'bough-di/debug';
import { describe, expect, it, vi } from 'vitest';
import { checked, expectInvalid, fault, raise, survivors, thrown } from '../helpers.js';

const [T, U, Arg] = ['T', 'U', 'Arg'].map((name) => token(name));

describe('modifiers', () => {
  const orders = (items) =>
    items.length ? items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest])) : [[]];

  it.each([
    ['a value', (made) => value(T, made)],
    ['a singleton', (made) => singleton(T, [], () => made)],
    ['a transient', (made) => transient(T, [], () => made)],
  ])('do the same to %s in any order and count', (_, register) => {
    for (const order of orders(['eager', 'eager', 'activate', 'release', 'replace'])) {
      const [activate, release, dispose] = [vi.fn(), vi.fn(), vi.fn()];
      const apply = {
        eager,
        replace: di.replace,
        activate: (each) => onActivated(each, [], activate),
        release: (each) => onDispose(each, release),
      };
      createContainer(order.reduce((each, name) => apply[name](each), register({ dispose }))).dispose();
      expect(
        [activate, release, dispose].map(({ mock }) => mock.calls.length),
        `${order}`,
      ).toEqual([1, 1, 0]);
    }
  });

  it('release a value that was never read', () => {
    const release = vi.fn();
    createContainer(
      onDispose(
        onActivated(value(T, 1), [], () => {}),
        release,
      ),
    ).dispose();
    expect(release.mock.calls).toEqual([[1]]);
  });

  it('release a value that is listed after a failing eager service', () => {
    const [release, error] = [vi.fn(), new Error('no')];
    expect(
      thrown(() => createContainer([eager(singleton(U, [], raise(error))), onDispose(value(T, 1), release)])),
    ).toBe(error);
    expect(release).toHaveBeenCalledOnce();
  });
});

describe('keys', () => {
  it('reach requestedKey inside other wrappers', () => {
    const root = createContainer(
      singleton(anyKey(T), [di.fields({ now: di.requestedKey, later: di.lazy(di.requestedKey) })], (got) => got),
    );
    const { now, later } = root.get(keyed(T, 'users'));
    expect([now, later()]).toEqual(['users', 'users']);
  });

  it('are required by requestedKey', () => {
    const list = singleton(T, [di.requestedKey], (key) => key);
    expect(fault(() => createContainer(list).get(T))).toBe(`${checked ? 'INVALID' : 'MISSING'} T>requestedKey`);
    expect(verify(list)).toMatchObject([{ code: 'INVALID' }]);
  });

  it.each([transient, di.scoped, singleton])('that are objects are let go by %o under anyKey', async (lifetime) => {
    const root = createContainer([lifetime(anyKey(T), [], () => ({})), di.decorate(anyKey(T), [], (inner) => [inner])]);
    const references = Array.from({ length: 5 }, () => {
      const [scope, key] = [root.createScope(), {}];
      scope.get(keyed(T, key));
      scope.dispose();
      return new WeakRef(key);
    });
    expect(await survivors(references)).toBe(0);
    root.dispose();
  });
});

describe('verify agrees with running on', () => {
  const Clock = token('Clock', (self) => singleton(self, [], () => ({})));
  const open = di.factory(di.owned(U), Arg);
  it.each([
    ['an eager scopedTo with no such scope', [eager(di.scopedTo('route')(T, [], () => 1))], [], 'NO_SCOPE T'],
    [
      'an eager service that needs an async one',
      [di.asyncSingleton(U, [], async () => 1), eager(singleton(T, [U], () => 1))],
      [],
      'NOT_READY T>U',
    ],
    [
      "a decorator of a token's default",
      [di.decorate(Clock, [U], (inner) => inner)],
      [],
      'MISSING Clock>U',
      (scope) => scope.get(Clock),
    ],
    [
      'a scopedTo service under a factory',
      [di.scopedTo('route')(T, [Arg], () => 1), transient(U, [T], () => 1)],
      [open],
      'MISSING U>T>Arg',
      (scope) => scope.get(open)(1),
    ],
  ])('%s', (_, list, uses, expected, use) => {
    expect(fault(() => use(createContainer(list).createScope([], 'route')))).toBe(expected);
    const [{ code, path }] = verify(list, [{ tag: 'route', uses }]);
    expect(`${code} ${path.join('>')}`).toBe(expected);
  });
});

describe.runIf(checked)('the checked build', () => {
  it('names the tag that is lacking', () => {
    const root = createContainer(di.scopedTo('dialog')(T, [], () => 1));
    expect(thrown(() => root.get(T)).message).toContain("the tag 'dialog'");
  });

  it("says when a key's type differs", () => {
    const { message } = thrown(() => createContainer(value(keyed(T, 87), 1)).get(keyed(T, '87')));
    expect(message).toContain('a string was asked for, and a number is registered');
    expect(message).not.toContain('export one');
  });

  it('refuses to resolve anyKey', () => {
    expectInvalid(() => createContainer(singleton(anyKey(T), [], () => 1)).get(anyKey(T)), 'every key');
  });

  it('warns once of a second copy of the package', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    vi.resetModules();
    const other = await import('bough-di');
    createContainer(value(T, 1));
    expect(warn).not.toHaveBeenCalled();
    createContainer([value(T, 1), other.decorate(T, [], (inner) => inner + 1), other.value(U, 1)]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('second copy')]]);
  });
});
