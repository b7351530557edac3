// What a binding should do over a component's life. The tests run these on both of Bough's bindings, and the
// benchmark runs them on other containers'. Each names what it needs of the framework and of the binding.

import assert from 'node:assert/strict';
import { collect, createGate, eventually, pause } from './world.js';

export const behaviours = [];
const it = (name, needs, run) => behaviours.push({ name, needs: needs.split(' ').filter(Boolean), run });
const disposals = (world) => world.log.filter((line) => line.startsWith('dispose'));

it('consumers share one instance, across renders with an inline list', '', async (world) => {
  const A = world.service('A');
  for (let turn = 0; turn < 2; turn++) await world.render(world.scope([A], world.use(A), world.use(A, 'b')));
  assert.deepEqual([world.built.length, world.held.get('a'), world.held.get('b')], [1, world.built[0], world.built[0]]);
  world.expectHealthy();
});

it("sibling scopes have their own services, and share their parent's", '', async (world) => {
  const Top = world.service('Top');
  const A = world.service('A', 'singleton', [Top]);
  await world.render(world.scope([Top], world.scope([A], world.use(A)), world.scope([A], world.use(A, 'b'))));
  const [a, b] = [world.held.get('a'), world.held.get('b')];
  assert.ok(a !== b && a.deps[0] === b.deps[0]);
});

it('a portal is inside its scope', '', async (world) => {
  const A = world.service('A');
  await world.render(
    world.scope([A], world.use(A), world.ui.createPortal(world.use(A, 'b'), document.createElement('p'))),
  );
  assert.ok(world.held.get('a') && world.held.get('a') === world.held.get('b'));
});

it('a new key gives new services', '', async (world) => {
  const A = world.service('A');
  const held = [];
  for (const key of [1, 2]) {
    await world.render(world.ui.h(world.binding.Scope, { key, services: [A] }, world.use(A)));
    held.push(world.held.get('a'));
  }
  assert.ok(held[1] && held[0] !== held[1]);
  world.expectHealthy();
});

it('two scopes that take turns in one place each give their own services', '', async (world) => {
  for (const each of [world.service('Left'), world.service('Right')])
    await world.render(world.scope([each], world.use(each)));
  await world.shows('Right');
});

it('a transient stays the same across renders', 'transient', async (world) => {
  const T = world.service('T', 'transient');
  for (let turn = 0; turn < 2; turn++) await world.render(world.scope([T], world.use(T), world.use(T, 'b')));
  assert.equal(world.built.length, 2);
});

it('removing a scope, or the root, disposes its services once', 'dispose', async (world) => {
  const A = world.service('A');
  for (const end of [() => world.render(null), () => world.unmount()]) {
    await world.render(world.scope([A], world.use(A)));
    await world.expectLive(1);
    await end();
    await world.expectLive(0);
  }
});

it('a scope that mounts and unmounts in one task is disposed', 'dispose', async (world) => {
  const A = world.service('A');
  for (const tree of [world.scope([A], world.use(A)), null]) world.ui.flushSync(() => world.root.render(tree));
  assert.equal(world.built.length, 1);
  await world.expectLive(0);
});

it("components' cleanups run before their services are disposed", 'dispose', async (world) => {
  const A = world.service('A');
  await world.render(world.scope([A], world.use(A), world.ui.h('p', null, world.use(A, 'b'))));
  await world.render(null);
  await eventually(() => assert.deepEqual(world.log, ['cleanup a', 'cleanup b', 'dispose A']));
  if (!world.binding.has.includes('transientDisposal')) return;
  const T = world.service('T', 'transient');
  world.log.length = 0;
  for (const isShown of [true, false]) await world.render(world.scope([T], isShown && world.use(T)));
  await eventually(() => assert.deepEqual(world.log, ['cleanup a', 'dispose T']));
});

it('an inner scope ends before the outer', 'dispose', async (world) => {
  const Top = world.service('Top');
  const A = world.service('A', 'singleton', [Top]);
  await world.render(world.scope([Top], world.scope([A], world.use(A))));
  await world.render(null);
  await eventually(() => assert.deepEqual(disposals(world), ['dispose A', 'dispose Top']));
});

it('a transient is disposed with the component that asked for it', 'transientDisposal', async (world) => {
  const T = world.service('T', 'transient');
  for (const hasSecond of [true, false])
    await world.render(world.scope([T], world.use(T), hasSecond && world.use(T, 'b')));
  await world.expectLive(1);
  world.expectHealthy();
  assert.deepEqual(disposals(world), ['dispose T']);
});

it('under StrictMode, mounted components hold live services and later ones can ask', 'StrictMode', async (world) => {
  const A = world.service('A');
  for (const hasSecond of [false, true])
    await world.render(world.scope([A], world.use(A), hasSecond && world.use(A, 'b')), world.ui.StrictMode);
  world.expectHealthy();
  assert.ok(world.held.get('a') && world.held.get('a') === world.held.get('b'));
});

it("under StrictMode, a scope's service is built once and disposed once", 'StrictMode dispose', async (world) => {
  const A = world.service('A');
  await world.render(world.scope([A], world.use(A)), world.ui.StrictMode);
  assert.deepEqual([world.built.length, world.live.length], [1, 1]);
  await world.unmount();
  await world.expectLive(0);
});

it(
  'under StrictMode, every transient is disposed by the end of its scope',
  'StrictMode transientDisposal',
  async (world) => {
    const T = world.service('T', 'transient');
    await world.render(world.scope([T], world.use(T)), world.ui.StrictMode);
    world.expectHealthy();
    await world.unmount();
    await world.expectLive(0);
  },
);

/** Ways to have a render dropped. Each gives how many of its services should be live afterwards. */
const drops = {
  async 'a first mount that suspends'(world, A, wrap) {
    const { Gate, open } = createGate();
    await world.render(wrap(world.suspense(world.scope([A], world.use(A), world.ui.h(Gate)))));
    open();
    await world.shows('A');
    world.expectHealthy();
    return 1;
  },
  async 'a render that throws'(world, A, wrap) {
    const Failing = () => assert.fail('broken');
    await world.render(wrap(world.ui.h(world.Boundary, null, world.scope([A], world.use(A), world.ui.h(Failing)))));
    await world.shows('caught ERR_ASSERTION');
    return 0;
  },
  async 'an abandoned transition'(world, A, wrap) {
    const { h, startTransition, useState } = world.ui;
    const { Gate } = createGate();
    let go;
    const Pages = () => {
      const [page, setPage] = useState('home');
      go = setPage;
      return world.suspense(page === 'slow' ? world.scope([A], world.use(A), h(Gate)) : page);
    };
    await world.render(wrap(h(Pages)));
    startTransition(() => go('slow'));
    await eventually(() => assert.ok(world.built.length));
    for (const page of ['one', 'two', 'three']) {
      go(page);
      await world.shows(page);
    }
    return 0;
  },
};
const underParent = async (world) => {
  const Top = world.service('Top');
  const wrap = (tree) => world.scope([Top], tree);
  await world.render(wrap(null));
  return wrap;
};

for (const [name, drop] of Object.entries(drops)) {
  it(
    `${name} leaves nothing once the scope above ends`,
    `dispose ${name.includes('transition') ? 'transitions' : ''}`,
    async (world) => {
      await drop(world, world.service('A'), await underParent(world));
      await world.unmount();
      await world.expectLive(0);
    },
  );
}

it('what a dropped render built is disposed while the scope above lives', 'dispose', async (world) => {
  await world.expectLive(
    await drops['a first mount that suspends'](world, world.service('A'), await underParent(world)),
    true,
  );
  world.expectHealthy();
});

it('what a dropped render built is disposed with no scope above', 'dispose transitions', async (world) => {
  await world.expectLive(await drops['an abandoned transition'](world, world.service('A'), (tree) => tree), true);
});

const hideBySuspense = async (world) => {
  const A = world.service('A');
  const gate = createGate();
  const tree = (isWaiting) => world.suspense(world.scope([A], world.use(A)), isWaiting && world.ui.h(gate.Gate));
  await world.render(tree(false));
  await world.render(tree(true));
  await world.shows('wait');
  return gate;
};

it('a tree that Suspense hides keeps its services', '', async (world) => {
  const { open } = await hideBySuspense(world);
  collect();
  open();
  await world.shows('A');
  world.expectHealthy();
  assert.equal(world.built.length, 1);
});

it('a tree that is removed while Suspense hides it is disposed', 'dispose', async (world) => {
  await hideBySuspense(world);
  await world.render(null);
  await world.expectLive(0);
});

const inActivity = (world, mode, A, ...more) =>
  world.render(world.ui.h(world.ui.Activity, { mode }, world.scope([A], world.use(A), ...more)));

it('a tree that Activity hides keeps its services', 'Activity', async (world) => {
  const A = world.service('A');
  for (const mode of ['visible', 'hidden']) await inActivity(world, mode, A, false);
  collect();
  await world.expectLive(1);
  await inActivity(world, 'visible', A, world.use(A, 'b'));
  world.expectHealthy();
  assert.deepEqual([world.built.length, world.held.size], [1, 2]);
});

it(
  'a tree that is removed while Activity hides it is disposed, whether or not it was shown',
  'Activity dispose',
  async (world) => {
    const A = world.service('A');
    for (const modes of [['visible', 'hidden'], ['hidden']]) {
      const before = world.built.length;
      for (const mode of modes) await inActivity(world, mode, A);
      await eventually(() => assert.ok(world.built.length > before));
      await world.render(null);
      await world.expectLive(0);
    }
  },
);

it('an async service loads once for all its consumers', 'async', async (world) => {
  const S = world.asyncService('S');
  await world.render(world.scope([S], world.suspense(world.useAsync(S), world.useAsync(S, 'b'))));
  await world.shows('SS');
  assert.equal(world.loads, 1);
  world.expectHealthy();
});

it('with Suspense outside its scope, an async service arrives without a loop', 'async', async (world) => {
  for (const Mode of [world.ui.Fragment, world.ui.StrictMode ?? world.ui.Fragment]) {
    const [Top, S] = [world.service('Top'), world.asyncService('S')];
    const Page = () => world.scope([Top], world.scope([{ ...S, make: () => S.make() }], world.useAsync(S)));
    world.loads = 0;
    await world.render(world.suspense(world.ui.h(Page)), Mode);
    await world.shows('S');
    assert.ok(world.loads <= 3, `${world.loads} loads`);
    world.expectHealthy();
    await world.unmount();
    await world.expectLive(0, true);
  }
});

it('a failed load reaches the error boundary, and the next mount tries again', 'async', async (world) => {
  const good = world.asyncService('S');
  let isDown = true;
  const S = { ...good, make: () => (isDown ? pause(5).then(() => Promise.reject(new Error('offline'))) : good.make()) };
  const tree = (key) => world.scope([S], world.ui.h(world.Boundary, { key }, world.suspense(world.useAsync(S))));
  await world.render(tree(1));
  await world.shows('caught offline');
  isDown = false;
  await world.render(tree(2));
  await world.shows('S');
});

it('like rows that are rendered in time slices never share an async service', 'async transitions', async (world) => {
  const { h, startTransition } = world.ui;
  const S = { ...world.asyncService('S'), make: () => pause((world.loads++ * 29) % 90).then(() => world.make('S')) };
  const Row = ({ id }) => {
    for (const start = performance.now(); performance.now() < start + 0.4; );
    return world.scope([S], world.useAsync(S, id));
  };
  const rows = Array.from({ length: 50 }, (_, id) => h(Row, { key: id, id }));
  world.root.render(world.scope([], null));
  await world.idle();
  startTransition(() => world.root.render(world.scope([], world.suspense(rows))));
  await eventually(() => assert.equal(new Set(world.held.values()).size, 50), 10_000);
  world.expectHealthy();
});

it("hydration keeps the server's elements", '', async (world) => {
  const A = world.service('A');
  const html = world.ui.renderToString(world.scope([A], world.use(A)));
  assert.equal(html, '<i>A</i>');
  await world.hydrate(html, world.scope([A], world.use(A)));
  world.expectHealthy();
});

it("a request's services live until its container ends, however long it streams", 'dispose external', async (world) => {
  const { h, renderToStream } = world.ui;
  const A = world.service('A', world.binding.has.includes('transientDisposal') ? 'transient' : 'singleton');
  const { Gate, open } = createGate();
  const Late = ({ service }) => Gate() ?? `disposed ${service.disposals} times`;
  const Early = () => world.suspense(h(Late, { service: world.binding.use(A.token) }));
  const request = world.binding.external([]);
  const html = renderToStream(request.wrap(world.scope([A], h('div', null, h(Early)))));
  await eventually(() => assert.ok(world.built.length));
  await world.idle();
  collect();
  await world.idle();
  open();
  assert.match(await html, /disposed 0 times/);
  request.dispose();
  await world.expectLive(0);
});

it('overlapping streamed requests each load once, and the page hydrates', 'async external', async (world) => {
  const S = world.asyncService('S', 40);
  const shared = world.binding.external([]);
  const Page = () => world.scope([S], world.useAsync(S));
  const tree = () => shared.wrap(world.ui.h('div', null, world.suspense(world.ui.h(Page))));
  const first = world.ui.renderToStream(tree());
  await eventually(() => assert.equal(world.loads, 1));
  const pages = await Promise.all([first, world.ui.renderToStream(tree())]);
  assert.deepEqual([pages.every((html) => html.includes('<i>S')), world.loads], [true, 2]);
  await world.hydrate(pages[0], tree());
  assert.equal(world.loads, 3);
  world.expectHealthy();
});

it('Fast Refresh of a consumer and of its owner leaves them live services', 'refresh', async (world) => {
  const { h, refresh } = world.ui;
  const A = world.service('A');
  const family = Math.random();
  const edition = (text) => {
    const Child = () => h(world.ui.Fragment, null, text, world.binding.use(A.token).disposals);
    const Owner = () => world.scope([A], h(Child), world.use(A));
    refresh.register(Child, `Child ${family}`);
    refresh.register(Owner, `Owner ${family}`);
    return Owner;
  };
  await world.render(h(edition('old')));
  edition('new');
  refresh.performReactRefresh();
  await world.shows('new0A');
  world.expectHealthy();
});
