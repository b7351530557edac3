import {
  all,
  anyKey,
  composite,
  createContainer,
  decorate,
  entries,
  family,
  keyed,
  replace,
  requestedKey,
  scoped,
  scopedTo,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { expect, it } from 'vitest';
import { disposable, fault, plain } from '../helpers.js';

const [A, B] = ['A', 'B'].map((name) => token(name));
const Own = plain('Own');

it('a key gives the same token, compared as Map keys are', () => {
  const keys = ['1', 1, Number.NaN, undefined, null, Symbol('s'), Symbol('s'), {}, {}, Own, Object.create(null)];
  expect(new Set([...keys, ...keys].map((key) => keyed(A, key))).size).toBe(keys.length);
  expect([keyed(A, 0) === keyed(A, -0), keyed(A, 1) === keyed(B, 1), keyed(Own, 'k').name]).toEqual([
    true,
    false,
    'Own[k]',
  ]);
});

it('keyed and unkeyed registrations never stand in for each other', () => {
  const root = createContainer([value(A, 'plain'), value(keyed(B, 'k'), 'keyed'), value(anyKey(B), 'any')]);
  expect([fault(() => root.get(keyed(A, 'k'))), fault(() => root.get(B))]).toEqual(['MISSING A[k]', 'MISSING B']);
  expect([root.get(all(B)), root.get(all(anyKey(A)))]).toEqual([[], []]);
});

it('anyKey answers the keys that have no registration, with its lifetime per key', () => {
  const log = [];
  const root = createContainer([
    singleton(anyKey(A), disposable(log, 'a'), [requestedKey]),
    value(keyed(A, 'own'), 'own'),
  ]);
  const child = root.createScope();
  expect([child.get(keyed(A, 'x')).args, child.get(keyed(A, 'y')).args, child.has(keyed(A, 'z'))]).toEqual([
    ['x'],
    ['y'],
    true,
  ]);
  expect(child.get(keyed(A, 'x'))).toBe(root.get(keyed(A, 'x')));
  const other = root.createScope(value(anyKey(A), 'near'));
  expect([other.get(keyed(A, 'x')), other.get(keyed(A, 'own')), other.get(all(keyed(A, 'x'))).length]).toEqual([
    'near',
    'own',
    2,
  ]);
  root.dispose();
  expect(log).toEqual(['a', 'a']);
});

it('a keyed service in scopedTo has an instance per key and tagged scope', () => {
  const root = createContainer(scopedTo('t')(anyKey(A), Own, [requestedKey]));
  const [first, second] = [root.createScope([], 't'), root.createScope([], 't')];
  expect(
    new Set([first, first.createScope(), second].flatMap((scope) => [scope.get(keyed(A, 1)), scope.get(keyed(A, 2))]))
      .size,
  ).toBe(4);
  expect(fault(() => root.get(keyed(A, 1)))).toBe('NO_SCOPE A[1]');
});

it('all and entries list the explicit keys, root first and in registration order', () => {
  const root = createContainer([
    value(keyed(A, 'a'), 1),
    value(keyed(A, 'b'), 2),
    value(anyKey(A), 0),
    value(keyed(A, 'a'), 3),
    composite(keyed(A, 'b'), Own),
  ]);
  const child = root.createScope([value(keyed(A, 'c'), 4), replace(value(keyed(A, 'b'), 5))]);
  root.get(keyed(A, 'unlisted'));
  expect(root.get(all(anyKey(A)))).toEqual([1, 2, 3]);
  expect(child.get(entries(anyKey(A))).map((entry) => entry.key + entry.get())).toEqual(['a1', 'a3', 'c4', 'b5']);
});

it('decorators of one key and of every key apply in registration order', () => {
  const wrap = (target, name) => decorate(target, [requestedKey], (inner, key) => `${name}.${key}(${inner})`);
  const root = createContainer([
    wrap(anyKey(A), 'x'),
    wrap(keyed(A, 1), 'y'),
    wrap(anyKey(A), 'z'),
    value(keyed(A, 1), 'one'),
    value(anyKey(A), 'any'),
    value(A, 'plain'),
  ]);
  expect([root.get(keyed(A, 1)), root.get(keyed(A, 2)), root.get(A)]).toEqual([
    'z.1(y.1(x.1(one)))',
    'z.2(x.2(any))',
    'plain',
  ]);
  expect(root.get(all(anyKey(A)))).toEqual(['z.1(y.1(x.1(one)))']);
});

it('a family is the same mechanism, and one member may need another', () => {
  const Repo = family('Repo');
  class User {}
  class Order {}
  const root = createContainer([scoped(anyKey(Repo), Own, [requestedKey]), scoped(Repo(Order), Own, [Repo(User)])]);
  expect([root.get(Repo(Order)).args[0] === root.get(Repo(User)), root.get(Repo(User)).args]).toEqual([true, [User]]);
  expect(fault(() => createContainer(transient(anyKey(Repo), Own, [Repo(User)])).get(Repo(Order)))).toBe(
    'CYCLE Repo[Order]>Repo[User]>Repo[User]',
  );
});

it('an array is one key for the same items, which are compared as keys are', () => {
  const object = {};
  const keys = () => [
    1,
    [],
    [[]],
    [1],
    ['1'],
    [[1]],
    [1, 2],
    [2, 1],
    [[1], 2],
    [1, [2]],
    [1, undefined],
    [object],
    object,
  ];
  expect(new Set([...keys(), ...keys()].map((key) => keyed(A, key))).size).toBe(keys().length);
  expect([keyed(A, [{}]) === keyed(A, [{}]), keyed(A, [1, 'x']).name]).toEqual([false, 'A[1, x]']);
});

it('a service gets an array key as it was, though the caller has changed it since', () => {
  const range = [1, [2]];
  const totals = keyed(B, range);
  range[1].push(3);
  expect(createContainer(singleton(anyKey(B), [requestedKey], (key) => key)).get(totals)).toEqual([1, [2]]);
});
