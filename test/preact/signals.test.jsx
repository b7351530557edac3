import { createModel, effect, signal } from '@preact/signals';
import { asyncScoped, createContainer, getAsync, lazy, scoped, singleton, token, transient } from 'bough-di';
import { ServiceScope, useService } from 'bough-di/preact';
import { withSignals } from 'bough-di/signals';
import { expect, it, vi } from 'vitest';
import { survivors, thrown } from '../helpers.js';
import { flush, mount } from './helpers.jsx';

const [A, B] = ['A', 'B'].map((name) => token(name));

/** A signal, services that log it from an effect, and a step that gives who heard it change. */
function listening() {
  const source = signal(0);
  const log = [];
  return {
    listener: (name) => () => {
      effect(() => void (source.value && log.push(name)));
      return {};
    },
    heard() {
      source.value++;
      return log.splice(0).sort();
    },
  };
}

it.each([
  [true, 1],
  [false, 2],
])('what a constructor reads subscribes no component (withSignals: %s)', async (enabled, renders) => {
  const source = signal(0);
  const Child = vi.fn(() => String(useService(A)));
  await mount(
    <ServiceScope provide={[enabled && withSignals(), scoped(A, [], () => source.value)]}>
      <ServiceScope>
        <Child />
      </ServiceScope>
    </ServiceScope>,
  );
  await flush(() => source.value++);
  expect(Child).toHaveBeenCalledTimes(renders);
});

it("a service's effects stop with its own owner, wherever withSignals is listed", () => {
  for (const inRoot of [true, false]) {
    const { listener, heard } = listening();
    const root = createContainer([inRoot && withSignals(), singleton(A, [], listener('shared'))]);
    const child = root.createScope([withSignals(), scoped(B, [A], listener('scoped'))]);
    child.get(B);
    expect(heard()).toEqual(['scoped', 'shared']);
    child.dispose();
    expect(heard()).toEqual(['shared']);
    root.dispose();
    expect(heard()).toEqual(inRoot ? [] : ['shared']);
  }
});

it('effects stop when construction fails, and those of an async function with the scope', async () => {
  const { listener, heard } = listening();
  const root = createContainer([
    withSignals(),
    scoped(A, [], () => listener('failed')() && JSON.parse('{')),
    asyncScoped(B, [], async () => listener('async')()),
  ]);
  expect(thrown(() => root.get(A))).toBeInstanceOf(SyntaxError);
  await getAsync(root, B);
  expect(heard()).toEqual(['async']);
  root.dispose();
  expect(heard()).toEqual([]);
});

it("a model works as a service, and does not capture a dependency's effects", () => {
  const { listener, heard } = listening();
  const Model = createModel((read) => {
    read();
    listener('model')();
    return { count: signal(1) };
  });
  const root = createContainer([withSignals(), singleton(A, [], listener('shared')), scoped(B, Model, [lazy(A)])]);
  const child = root.createScope();
  expect(child.get(B).count.value).toBe(1);
  child.dispose();
  expect(heard()).toEqual(['shared']);
});

it("an effect that the root starts in reaction to a page's constructor outlives the page", () => {
  const { listener, heard } = listening();
  const isOpen = signal(false);
  const root = createContainer([
    withSignals(),
    singleton(A, [], () => void effect(() => void (isOpen.value && listener('root')()))),
  ]);
  const page = root.createScope(
    singleton(B, [A], () => {
      isOpen.value = true;
      return true;
    }),
  );
  page.get(B);
  page.dispose();
  expect(heard()).toEqual(['root']);
});

it('a service is neither changed nor kept', async () => {
  class Plain {
    run() {}
  }
  const root = createContainer([withSignals(), transient(Plain)]);
  expect(Reflect.ownKeys(root.get(Plain))).toEqual([]);
  expect([await survivors([new WeakRef(root.get(Plain))]), root.disposed]).toEqual([0, false]);
});

it('transients that start no effect leave nothing in the root', async () => {
  const root = createContainer([withSignals(), transient(A, [], () => ({}))]);
  const heapAfter = async (count) => {
    for (let index = 0; index < count; index++) root.get(A);
    await survivors([]);
    return process.memoryUsage().heapUsed;
  };
  const [before, after] = [await heapAfter(1000), await heapAfter(50_000)];
  // A record for each would take over 10 MB.
  expect([after - before < 2e6, root.disposed]).toEqual([true, false]);
});
