import * as di from 'bough-di';
import { all, createContainer, fromParent, optional, scoped, singleton, token, transient, value } from 'bough-di';
import { verify } from 'bough-di/debug';
import { expect, it } from 'vitest';
import { fault, plain } from '../helpers.js';

const Menu = plain('Menu');
const [T, U] = [token('T'), token('U')];

it('lets a nested service reach the outer one of its own token', () => {
  const list = scoped(Menu, [fromParent(optional(Menu))]);
  const root = createContainer(list);
  const child = root.createScope();
  const [outer] = child.createScope().get(Menu).args;
  expect(outer).toBe(child.get(Menu));
  expect(outer.args[0]).toBe(root.get(Menu));
  expect(root.get(Menu).args).toEqual([undefined]);
  expect(verify(list, [{ children: [[]] }])).toEqual([]);
});

it('finds nothing above the root, not even a default', () => {
  const Clock = token('Clock', (self) => value(self, 1));
  const root = createContainer([value(T, 1), singleton(U, [fromParent(T)], (t) => t)]);
  expect([root.get(fromParent(all(T))), root.get(fromParent(optional(Clock)))]).toEqual([[], undefined]);
  expect(fault(() => root.get(U))).toBe('MISSING U>T');
  expect(verify([value(T, 1), singleton(U, [fromParent(T)], (t) => t)])).toMatchObject([
    { code: 'MISSING', path: ['U', 'T'] },
  ]);
});

it("starts from a factory's real scope, and nests", () => {
  const root = createContainer([value(T, 'root'), transient(U, [fromParent(T)], (t) => t)]);
  const child = root.createScope(value(T, 'child'));
  expect(child.get(di.factory(U, T))('argument')).toBe('root');
  expect(child.createScope().get(fromParent(fromParent(T)))).toBe('root');
});

it('loads an async service in the parent', async () => {
  const root = createContainer(di.asyncScoped(T, [], async () => ({})));
  expect(await di.getAsync(root.createScope(), fromParent(T))).toBe(root.get(T));
});

it('reports a cycle that goes down through owned and up again', async () => {
  const scope = createContainer(transient(T, [fromParent(optional(T)), di.owned(T)], () => 1));
  expect(fault(() => scope.get(T))).toBe('CYCLE T>T');
  await expect(di.getAsync(scope, T)).rejects.toMatchObject({ code: 'CYCLE' });
});
