import {
  asyncSingleton,
  createContainer,
  disposeAsync,
  fromParent,
  getAsync,
  optional,
  owned,
  singleton,
  token,
} from 'bough-di';
import { expect, it, vi } from 'vitest';
import { deferred, nextTask, rejection, summary } from '../helpers.js';

const [Connection, Store, Slow] = ['Connection', 'Store', 'Slow'].map((name) => token(name));
const bothWays = (log, name) => ({
  dispose: () => log.push(name),
  [Symbol.asyncDispose]: async () => log.push(`${name}, async`),
});

it.each([0, 1])(
  'dispose() of the root during a disposeAsync %i scopes further down waits for the dependants',
  async (depth) => {
    const [log, slow] = [[], deferred()];
    const root = createContainer(singleton(Connection, [], () => bothWays(log, 'connection')));
    const child = (depth ? root.createScope() : root).createScope([
      singleton(Store, [Connection], () => bothWays(log, 'store')),
      singleton(Slow, [], () => ({ dispose: () => slow.promise })),
    ]);
    child.get(Store);
    child.get(Slow);
    const ending = disposeAsync(child);
    root.dispose();
    expect(log).toEqual([]);
    slow.resolve();
    await ending;
    expect(log).toEqual(['store, async', 'connection']);
  },
);

const arriveAfter = async (end, result) => {
  const load = deferred();
  const root = createContainer();
  const asked = rejection(getAsync(root.createScope(asyncSingleton(Connection, [], () => load.promise)), Connection));
  await nextTask();
  await end(root);
  load.resolve(result);
  expect(summary(await asked)).toBe('DISPOSED Connection');
  await nextTask();
};

it.each([
  ['dispose()', (root) => root.dispose(), 'late'],
  ['disposeAsync', disposeAsync, 'late, async'],
])('a result that arrives after %s is disposed that way, and a rejection is logged', async (_, end, expected) => {
  const log = [];
  await arriveAfter(end, bothWays(log, 'late'));
  expect(log).toEqual([expected]);

  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const error = new Error('stuck');
  await arriveAfter(end, { [Symbol.asyncDispose]: () => Promise.reject(error) });
  expect(logged.mock.calls).toEqual([[error]]);
});

it("ending what was owned above the root leaves the root's services alone", () => {
  const log = [];
  const root = createContainer(singleton(Store, [], () => bothWays(log, 'store')));
  root.get(Store);
  root.get(fromParent(owned(optional(Store)))).dispose();
  expect([log, root.disposed]).toEqual([[], false]);
});
