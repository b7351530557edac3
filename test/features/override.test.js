import * as di from 'bough-di';
import { all, createContainer, override, singleton, token, value } from 'bough-di';
import { inspect, verify } from 'bough-di/debug';
import { expect, it, vi } from 'vitest';
import { disposable } from '../helpers.js';

const [T, Params] = [token('T'), token('Params')];

it('stands in for registrations before it, after it and below it', () => {
  const root = createContainer([value(T, 'before'), override(value(T, 'fake')), value(T, 'after')]);
  const child = root.createScope().createScope(di.replace(value(T, 'below')));
  expect([root, child].map((scope) => [scope.get(T), scope.get(all(T))])).toEqual(Array(2).fill(['fake', ['fake']]));
});

it('is built in each scope that lists a real one, and is disposed with it', () => {
  const log = [];
  const fake = override(singleton(T, disposable(log, 'fake'), [Params]));
  const route = (id) => [value(Params, id), singleton(T, [], () => 'real')];
  const root = createContainer(fake);
  const [first, second] = [1, 2].map((id) => root.createScope(route(id)));
  expect([first, second].map((scope) => scope.get(T).args)).toEqual([[1], [2]]);
  first.dispose();
  expect(log).toEqual(['fake']);
  expect(verify(fake, [route(1)])).toEqual([]);
});

it('keeps the real ones from being built, loaded or listed', async () => {
  const real = vi.fn();
  const scope = createContainer(override(value(T, 'fake'))).createScope([
    di.eager(singleton(T, [], real)),
    di.asyncSingleton(T, [], real),
  ]);
  expect(await di.getAsync(scope, all(T))).toEqual(['fake']);
  expect(real).not.toHaveBeenCalled();
  expect(inspect(scope).map(({ lifetime }) => lifetime)).toEqual(['value']);
});

it('is decorated, and leaves the scopes above alone', () => {
  const root = createContainer([value(T, 'real'), di.decorate(T, [], (inner) => `[${inner}]`)]);
  expect([root.createScope(override(value(T, 'fake'))).get(T), root.get(T)]).toEqual(['[fake]', '[real]']);
});

it("stands in for a token's default and for a factory's product, and answers where nothing is registered", () => {
  const Clock = token('Clock', (self) => value(self, 'real'));
  const root = createContainer([override(value(Clock, 'fake')), override(value(T, 'spare'))]);
  expect([root.get(Clock), root.get(di.factory(T))()]).toEqual(['fake', 'spare']);
});

it('gives way to a later or nearer override', () => {
  const root = createContainer([override(value(T, 1)), override(value(T, 2)), value(T, 'real')]);
  expect([root.get(T), root.createScope(override(value(T, 3))).get(T)]).toEqual([2, 3]);
});
