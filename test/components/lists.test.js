// A ServiceScope whose list changes, on both bindings.

import { runInNewContext } from 'node:vm';
import {
  alias,
  all,
  asyncSingleton,
  decorate,
  defineModule,
  eager,
  fake,
  intercept,
  keyed,
  lazy,
  live,
  onActivated,
  onDispose,
  onMount,
  optional,
  scan,
  scoped,
  scopedTo,
  service,
  singleton,
  token,
  value,
  withMeta,
} from 'bough-di';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seed } from '../core/property/arbitraries.js';
import { checked, deferred, plain } from '../helpers.js';
import { bough, createWorld, isReact, ui } from './setting.js';
import { createGate } from './world.js';

const { ServiceScope, useLive, useScope, useService } = bough;
const { h } = ui;
const [A, B, Store] = ['A', 'B', 'Store'].map((name) => token(name));
const [One, Other] = [plain('One'), plain('Other')];

/** Renders a list for each of `turns`, and gives the scope of each render. Each render asks for `asked`. */
async function scopesFor(world, listFor, turns = [0, 1], asked = []) {
  const scopes = [];
  let scope;
  const Probe = () => {
    scope = useScope();
    for (const each of asked) scope.get(each);
  };
  for (const turn of turns) {
    await world.render(h(ServiceScope, { provide: listFor(turn) }, h(Probe)));
    scopes.push(scope);
  }
  return scopes;
}

class Account {
  #name;
  constructor(name) {
    this.#name = name;
  }
  get name() {
    return this.#name;
  }
}

const circle = (length) => {
  const nodes = Array.from({ length }, () => ({}));
  for (const [index, node] of nodes.entries())
    for (const key of 'abcdefghijkl') node[key] = nodes[(index + 1) % length];
  return nodes[0];
};

const refusing = () => new Proxy({}, { has: () => expect.unreachable(), getPrototypeOf: () => null });
const shared = { id: 1 };
class Marked {}
service({ as: [A, B] })(Marked);

describe('a new scope takes the place of the old one', () => {
  it.each([
    ['another primitive', (turn) => value(A, turn)],
    ['another field, deep inside', (turn) => value(A, { filter: { ids: [turn] } })],
    ['one more field', (turn) => value(A, turn ? { a: undefined } : {})],
    ['a field that was shared and now differs', (turn) => value(A, turn ? [{ id: 1 }, { id: 2 }] : [shared, shared])],
    ['an array in place of an object', (turn) => value(A, turn ? [] : {})],
    ['another date', (turn) => value(A, new Date(turn))],
    ['another set', (turn) => value(A, new Set([turn]))],
    ['an instance with private fields', (turn) => value(A, new Account(turn))],
    ['a store that has only functions', (turn) => value(A, { getState: () => turn, subscribe() {} })],
    [
      'a function that has properties',
      () =>
        value(
          A,
          Object.assign(() => {}, { get() {} }),
        ),
    ],
    ['a function with other text', (turn) => value(A, turn ? () => 1 : () => 2)],
    ['an element with other props', (turn) => value(A, h('b', { id: turn }))],
    ['an object that refuses to be read', () => value(A, refusing())],
    ['a value in a module', (turn) => defineModule('user', value(A, turn))],
    ['a value under a modifier', (turn) => onDispose(value(A, turn), () => {})],
    ['another token', (turn) => value(turn ? A : B, 1)],
    ['another token of the same name', () => value(token('A'), 1)],
    ['another class', (turn) => singleton(A, turn ? One : Other)],
    ['a class that is built in place of one that is given', (turn) => (turn ? singleton : value)(A, One)],
    ['another factory', (turn) => singleton(A, [], turn ? () => 1 : () => 2)],
    ['another lifetime', (turn) => (turn ? scoped : singleton)(One)],
    ['another tag', (turn) => scopedTo(turn)(One)],
    ['another dependency', (turn) => singleton(One, [lazy(all(turn ? A : B))])],
    ['another dependency of an async service', (turn) => asyncSingleton(Store, [turn ? A : B], async () => 1)],
    ['other metadata', (turn) => withMeta(singleton(One), { order: turn })],
    ['another interceptor', (turn) => intercept(A, [], turn ? () => 1 : () => 2)],
    ['another clean-up', (turn) => onDispose(singleton(One), turn ? () => 1 : () => 2)],
    ['a modifier that is added', (turn) => (turn ? eager(singleton(One)) : singleton(One))],
    ['an entry that goes', (turn) => [!turn && value(A, 1), value(B, 1)]],
    ['one more member of a token', (turn) => [value(A, 1), !!turn && value(A, 1)]],
    ['a decorator that is switched on', (turn) => [value(A, 1), !!turn && decorate(A, [], (a) => a)]],
    ['another order', (turn) => [value(A, turn), value(A, 1 - turn)]],
  ])('for %s', async (_, listFor) => {
    const scopes = await scopesFor(createWorld(), listFor);
    await expect.poll(() => scopes.map(({ disposed }) => disposed)).toEqual([true, false]);
  });
});

describe('the scope stays, with no warning', () => {
  it.each([
    ['objects that are written alike', () => value(A, { sizes: [10, 20], ratio: Number.NaN, at: new Date(5) })],
    [
      'objects of another realm, or with no prototype',
      () => value(A, [runInNewContext('({ a: [1] })'), Object.create(null)]),
    ],
    ['elements that are written alike', () => value(A, h('b', { id: 'x' }, h('i', null, 'text')))],
    ['circles of any length', (turn) => value(A, circle(turn + 1))],
    ['inline functions', (turn) => [singleton(A, [], () => turn), value(B, () => turn), onMount([], () => {})]],
    ['inline wrappers and keys', () => singleton(One, [lazy(all(A)), optional(keyed(B, [1, 'x']))])],
    ['inline lifetimes', () => [scopedTo('page')(One), alias(A, One), asyncSingleton(B, [A], async () => 1)]],
    ['inline modifiers', () => [eager(onActivated(singleton(One), [], () => {})), fake(A, { id: 1 })]],
    ['an inline scan', () => scan([Marked])],
    ['other nesting, and skipped entries', (turn) => (turn ? [null, defineModule('m', [[value(A, 1)]])] : value(A, 1))],
    ['a live value, also in a module', (turn) => [live(A, turn), defineModule('m', live(B, new Account(turn)))]],
  ])('for %s', async (_, listFor) => {
    const world = createWorld();
    expect(new Set(await scopesFor(world, listFor, [0, 1, 2])).size).toBe(1);
    expect(world.warnings).toEqual([]);
  });
});

it('the children stay mounted and get the new services, also when a token goes', async () => {
  const world = createWorld();
  let mounts = 0;
  const View = ui.memo(() => `${useService(Store).name} ${ui.useState(() => ++mounts)[0]}`);
  for (const user of ['ann', 'bob']) {
    const provide = [value(A, user), user === 'ann' && value(B, 1), singleton(Store, [A], (name) => world.make(name))];
    await world.render(h(ServiceScope, { provide }, h(View)));
    await world.shows(`${user} 1`);
  }
  await expect.poll(() => world.log).toEqual(['dispose ann']);
});

it('a field beside a Suspense keeps its state when the list changes during a load', async () => {
  const [world, { Gate }] = [createWorld(), createGate()];
  let mounts = 0;
  const Field = () => `${useService(A)} ${ui.useState(() => ++mounts)[0]} `;
  for (const text of ['c', 'ca']) {
    await world.render(h(ServiceScope, { provide: value(A, text) }, h(Field), world.suspense(h(Gate))));
    await world.shows(`${text} 1 wait`);
  }
});

it('onMount stops for the old list before it starts for the new, and follows its condition', async () => {
  const [world, calls] = [createWorld(), []];
  const join = (room) => {
    calls.push(`join ${room}`);
    return () => calls.push(`leave ${room}`);
  };
  await scopesFor(world, (room) => [value(A, room), !!room && onMount([A], join)], ['', 'a', 'b', '']);
  expect(calls).toEqual(['join a', 'leave a', 'join b', 'leave b']);
});

it('an async clean-up holds back the services, and not the other clean-ups', async () => {
  const [world, save] = [createWorld(), deferred()];
  const provide = [
    singleton(Store, [], () => world.make('socket')),
    onMount([Store], () => () => world.log.push('stopped')),
    onMount([], () => () => save.promise),
  ];
  const [scope] = await scopesFor(world, () => provide, [0]);
  await world.unmount();
  await expect.poll(() => scope.disposed).toBe(true);
  expect(world.log).toEqual(['stopped']);
  save.resolve();
  await expect.poll(() => world.log).toEqual(['stopped', 'dispose socket']);
});

describe('a callback is called as it was last committed', () => {
  it.each([
    ['on its own', (callback) => value(A, callback)],
    ['in a module', (callback) => defineModule('outer', [value(B, 1), defineModule('inner', value(A, callback))])],
    ['under modifiers', (callback) => eager(onDispose(value(A, callback), () => {}))],
    ['as a fake', (callback) => fake(A, callback)],
    ['under a decorator', (callback) => [value(A, callback), decorate(A, [], (inner) => (text) => inner(text))]],
  ])('%s', async (_, listWith) => {
    const listFor = (id) => [listWith((text) => `${text} ${id}`), singleton(Store, [A], (save) => ({ save }))];
    const [first, , last] = await scopesFor(createWorld(), listFor, [1, 2, 3], [Store]);
    expect([first === last, first.get(Store).save('saved')]).toEqual([true, 'saved 3']);
  });

  it('among several of one token', async () => {
    const [scope] = await scopesFor(createWorld(), (turn) => ['a', 'b'].map((name) => value(A, () => name + turn)));
    expect(scope.get(all(A)).map((callback) => callback())).toEqual(['a1', 'b1']);
  });

  it('by a disposer, which gets that of its own list', async () => {
    const [world, saved] = [createWorld(), []];
    const listFor = (id) => [
      value(B, id),
      value(A, () => saved.push(id)),
      singleton(Store, [A, B], (dispose) => ({ dispose })),
    ];
    await scopesFor(world, listFor, ['old', 'new'], [Store]);
    await expect.poll(() => saved).toEqual(['old']);
  });

  it('and its module is still installed only once', async () => {
    const [world, module] = [
      createWorld(),
      defineModule(
        'm',
        value(A, () => {}),
      ),
    ];
    const Count = () => useService(all(A)).length;
    await world.render(h(ServiceScope, { provide: module }, h(ServiceScope, { provide: module }, h(Count))));
    await world.shows('1');
  });

  it.each([class Chart {}, Object.assign(() => {}, { get() {} })])('but %o is given untouched', async (given) => {
    const [scope] = await scopesFor(createWorld(), () => value(A, given));
    expect(scope.get(A)).toBe(given);
  });
});

it('a live value follows inside a module', async () => {
  const world = createWorld();
  const Shown = () => useLive(A);
  for (const user of ['ann', 'bob'])
    await world.render(h(ServiceScope, { provide: defineModule('m', live(A, user)) }, h(Shown)));
  await world.shows('bob');
});

it.runIf(isReact).each([
  ['a string', (id) => id, String],
  ['a date', (id) => new Date(id.length), (date) => ['', 'a', 'bb', 'ccc'][+date]],
  ['a set', (id) => new Set([id]), (set) => [...set][0]],
])('a transition to %s that waits, or is abandoned, leaves the page alone', async (_, make, read) => {
  const [world, { Gate }] = [createWorld(), createGate()];
  let setId;
  const View = () => {
    const { name, deps } = useService(Store);
    return name === 'bb' ? h(Gate) : `${name} ${deps[0]()}`;
  };
  const App = () => {
    const [id, set] = ui.useState('a');
    setId = set;
    const given = ui.useMemo(() => make(id), [id]);
    const store = singleton(Store, [A, B], (input, callback) => world.make(read(input), [callback]));
    return h(ServiceScope, { provide: [value(A, given), value(B, () => id.length), store] }, world.suspense(h(View)));
  };
  await world.render(h(App));
  ui.startTransition(() => setId('bb'));
  await expect.poll(() => world.built.length).toBeGreaterThan(1);
  expect([world.visibleText(), world.built[0].deps[0](), world.built[0].disposals]).toEqual(['a 1', 1, 0]);
  ui.startTransition(() => setId('ccc'));
  await expect.poll(() => world.visibleText()).toMatch(/^ccc/);
  await expect.poll(() => [world.built[0].disposals, world.built.at(-1).deps[0]()]).toEqual([1, 3]);
});

describe('the checked build warns once', () => {
  const both = (given) => [given, singleton(Store, [lazy(B)], () => 1), singleton(B, [all(A)], () => 1)];
  it.each([
    [
      'of a restart of an unrelated service',
      (turn) => [both(value(A, turn)), eager(singleton(One))],
      /A changed.*restarted One,.*live\(\)/,
    ],
    [
      'of a restart for an onMount',
      (turn) => [both(), turn % 2 === 1 && onMount([], () => {})],
      /onMount changed.*restarted Store,/,
    ],
    [
      'of a value that is new at every render',
      () => both(value(A, new Map())),
      /A is different at every render.*Create it once/,
    ],
    [
      'of a function inside an object',
      (turn) => both(value(A, { onSave: () => turn })),
      /inside the value of A.*own value\(\)/,
    ],
  ])('%s', async (_, listFor, expected) => {
    const world = createWorld();
    await scopesFor(world, listFor, [0, 1, 2, 3], [Store]);
    expect(world.warnings).toEqual(checked ? [expect.stringMatching(expected)] : []);
  });

  it('of an inline object that a service has mutated', async () => {
    const world = createWorld();
    const counter = singleton(Store, [A], (state) => state.count++);
    await scopesFor(world, () => [value(A, { count: 0 }), counter], [0, 1, 2], [Store]);
    expect(world.warnings).toEqual(checked ? [expect.stringMatching(/value\(A, …\) was mutated.*Create it once/)] : []);
  });

  const accounts = [new Account('ann'), new Account('bob')];
  it.each([
    [
      'if all that restarts depends on the change, or was never built',
      (turn) => [both(value(A, turn)), singleton(One)],
    ],
    ['if a dependency comes and goes', (turn) => both(turn % 2 === 0 && value(A, 1))],
    ['if two objects take turns', (turn) => both(value(A, accounts[turn % 2]))],
  ])('but not %s', async (_, listFor) => {
    const world = createWorld();
    await scopesFor(world, listFor, [0, 1, 2, 3], [Store, B]);
    expect(world.warnings).toEqual([]);
  });

  it.each([
    ['is async', async () => {}, /onMount\(\) is async/],
    ['returns no function', () => ({ unsubscribe() {} }), /onMount\(\) returned an object/],
  ])('of an onMount that %s', async (_, effect, expected) => {
    const world = createWorld();
    await scopesFor(world, () => onMount([], effect));
    expect(world.warnings).toEqual(checked ? [expect.stringMatching(expected)] : []);
  });
});

it.runIf(checked)('useLive of something that is no Live names the cure', () => {
  const page = h(
    ServiceScope,
    { provide: value(A, 'ann') },
    h(() => useLive(A)),
  );
  expect(() => ui.renderToString(page)).toThrow(/^INVALID: A.*live\(\) in place of value\(\)/s);
});

it('random changes to nested lists restart the scopes that a simple model names', async () => {
  const anyProps = fc.record({ id: fc.nat(1), isAdmin: fc.boolean(), note: fc.nat(9) });
  const anyTurns = fc.array(fc.tuple(anyProps, anyProps), { minLength: 3, maxLength: 6 });
  const check = async (turns) => {
    const world = createWorld();
    const stores = [];
    const View = ({ depth }) => {
      stores[depth] = useService(Store);
    };
    const level = ({ id, isAdmin, note }, depth, inside) => {
      const make = (user, rights, callback) => world.make(`${user.id} ${rights}`, [callback]);
      const provide = [value(A, { id }), isAdmin && value(keyed(B, depth), 'admin'), value(B, () => note)];
      return h(
        ServiceScope,
        { provide: [provide, singleton(Store, [A, optional(keyed(B, depth)), B], make)] },
        h(View, { depth }),
        inside,
      );
    };
    // The model: a scope is known by the id and the rights of its own list and of the list above.
    let names = [];
    for (const both of turns) {
      const before = [...stores];
      const own = both.map(({ id, isAdmin }) => `${id} ${isAdmin ? 'admin' : undefined}`);
      const next = [own[0], own.join()];
      await world.render(level(both[0], 0, level(both[1], 1)));
      expect(stores.map((store, depth) => store === before[depth])).toEqual(
        next.map((name, depth) => name === names[depth]),
      );
      expect(stores.map(({ name, deps }) => [name, deps[0]()])).toEqual(
        both.map(({ note }, depth) => [own[depth], note]),
      );
      await world.expectLive(2);
      names = next;
    }
    await world.unmount();
    await world.expectLive(0);
  };
  await fc.assert(fc.asyncProperty(anyTurns, check), { seed, numRuns: 15 });
});
