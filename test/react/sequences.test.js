// Random sequences of what React can do to a tree of scopes.

import { singleton, token } from 'bough-di';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bough, createWorld, ui } from '../components/setting.js';
import { collect, createGate, eventually, pause } from '../components/world.js';
import { checked } from '../helpers.js';

const { h, Activity, Fragment, StrictMode, startTransition, useState } = ui;
const scopedRoute = bough.createScopedRoute(() => ({ params: {}, navigate() {} }));

const step = fc.record({
  kind: fc.constantFrom(
    'mount',
    'mount',
    'unmount',
    'suspend',
    'resume',
    'hide',
    'show',
    'throw',
    'rekey',
    'break',
    'abandon',
  ),
  slot: fc.nat(1),
  isTransition: fc.boolean(),
  wait: fc.constantFrom(0, 0, 3, 12),
});

const changes = {
  mount: () => ({ isMounted: true }),
  unmount: () => ({ isMounted: false }),
  suspend: ({ gate }) => ({ gate: gate ?? createGate() }),
  resume: ({ gate }) => ({ gate: gate?.open() }),
  hide: () => ({ isHidden: true }),
  show: () => ({ isHidden: false }),
  throw: () => ({ isFailing: true }),
  rekey: ({ key }) => ({ key: key + 1, isFailing: false, isDown: false }),
  break: ({ key }) => ({ key: key + 1, isDown: true }),
  // A transition that waits for ever, until a later step takes its place.
  abandon: () => ({ isMounted: true, gate: createGate() }),
};

async function play(steps, isStrict) {
  const world = createWorld();
  const [Top, Late] = [world.service('Top'), world.asyncService('L', 4)];
  const [Own, Each] = [world.service('O', 'singleton', [Top]), world.service('E', 'transient', [Top])];
  const Down = { ...world.asyncService('D'), make: () => pause(3).then(() => Promise.reject(new Error('down'))) };
  // The page of this route suspends on a promise that its own service holds.
  const Held = token('Held');
  const hold = () => {
    const held = world.make('R');
    return Object.assign(held, {
      ready: pause(4).then(() => {
        held.isReady = true;
      }),
    });
  };
  const Page = ({ id }) => {
    const held = bough.useService(Held);
    if (!held.isReady) throw held.ready;
    return world.use({ token: Held }, `held ${id}`);
  };
  const routes = [0, 1].map(() => scopedRoute(Page, singleton(Held, [], hold)));
  let renders = 0;
  const Failing = () => {
    throw new Error('broken');
  };
  const Slot = ({ id, isMounted, isHidden, isFailing, isDown, gate, version }) => {
    if (++renders > 2000) world.faults.push('it loops');
    if (!isMounted || renders > 2000) return null;
    const late = world.useAsync(Late, `late ${id}`);
    // One slot has its load inside a boundary of its own, and the other leaves it to the one outside the scope.
    const inside = [world.use(Own, `own ${id}`), world.use(Each, `each ${id}`), id ? world.suspense(late) : late];
    const tree = world.suspense(
      world.scope([Own, Each, Late], ...inside, gate && h(gate.Gate), isFailing && h(Failing)),
      h(routes[id], { id }),
      isDown && world.useAsync(Down, `down ${id}`),
    );
    return h(
      world.Boundary,
      { key: version },
      Activity ? h(Activity, { mode: isHidden ? 'hidden' : 'visible' }, tree) : tree,
    );
  };
  let slots = [{ key: 0 }, { key: 0 }];
  let show;
  const App = () => {
    const [shown, setShown] = useState(slots);
    show = setShown;
    return world.scope([Top, Down], ...shown.map(({ key, ...slot }, id) => h(Slot, { ...slot, id, version: key })));
  };
  const apply = ({ kind, slot, isTransition }) => {
    slots = slots.map((each, index) => (index === slot ? { ...each, ...changes[kind](each) } : each));
    if (isTransition || kind === 'abandon') startTransition(() => show(slots));
    else show(slots);
  };

  await world.render(h(App), isStrict ? StrictMode : Fragment);
  for (const each of steps) {
    apply(each);
    await pause(each.wait);
    expect([...world.held.values()].filter(({ disposals }) => disposals)).toEqual([]);
  }
  collect();
  for (const slot of [0, 1]) for (const kind of ['resume', 'show', 'mount']) apply({ kind, slot });
  for (const slot of [0, 1]) if (slots[slot].isFailing || slots[slot].isDown) apply({ kind: 'rekey', slot });
  await eventually(() => expect(world.visibleText()).toBe('OELROELR'), 10_000);
  world.expectHealthy();
  await world.unmount();
  await world.expectLive(0);
}

it('no component holds a disposed service, nothing loops, and all is disposed once', () =>
  fc.assert(fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 12 }), fc.boolean(), play), {
    seed: checked ? 19 : 91,
    numRuns: Number(process.env.RUNS ?? 12),
    endOnFailure: true,
  }));

it.runIf(checked)('the checked build advises moving Suspense inside a scope that loads twice', async () => {
  const world = createWorld();
  const S = world.asyncService('Twice');
  await world.render(world.suspense(world.scope([S], world.useAsync(S))));
  await world.shows('Twice');
  expect([world.loads <= 3, world.warnings]).toEqual([
    true,
    [expect.stringMatching(/lists Twice.*Move the <Suspense> inside/)],
  ]);
});

it('a call that turns from a shared service to a transient has it disposed with the scope', async () => {
  const world = createWorld();
  const [Shared, Each] = [world.service('Shared'), world.service('Each', 'transient')];
  for (const asked of [Shared, Each, Each]) await world.render(world.scope([Shared, Each], world.use(asked)));
  await world.expectLive(2, true);
  world.expectHealthy();
  await world.unmount();
  await world.expectLive(0);
});

it('scopedRoute takes a memo or a lazy component', async () => {
  const world = createWorld();
  const pages = [ui.memo(() => 'memo '), ui.lazy(async () => ({ default: () => 'lazy' }))];
  await world.render(world.suspense(...pages.map((Page) => h(scopedRoute(Page)))));
  await world.shows('memo lazy');
});
