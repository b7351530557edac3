import {
  createContainer,
  defineModule,
  fake,
  onMount,
  RouteParams,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { inspect, verify } from 'bough-di/debug';
import { expect, it } from 'vitest';
import { checked, expectInvalid, raise } from '../helpers.js';
import { bough, catchesEffects, createWorld, isReact, ui } from './setting.js';
import { createGate } from './world.js';

const { createScopedRoute, ServiceProvider, ServiceScope, useScope } = bough;
const { h } = ui;
const Socket = token('Socket');
const scope = (provide, ...children) => h(ServiceScope, { provide }, ...children);
const logs = (world) => expect.poll(() => world.log);
const noting = ({ log }, name) =>
  onMount([], () => {
    log.push(`start ${name}`);
    return () => log.push(`stop ${name}`);
  });
const socketIn = (world, lifetime = singleton) => lifetime(Socket, [], () => world.make('socket'));

it.runIf(!isReact)('does not run for a render that threw with no boundary above it', async () => {
  const world = createWorld();
  const Page = ({ isBroken }) => (isBroken ? raise(new Error('broken'))() : 'mended');
  const show = (name) =>
    world.root.render(scope([value(Socket, name), noting(world, name)], h(Page, { isBroken: name === 'b' })));
  show('a');
  await logs(world).toEqual(['start a']);
  expect(() => show('b')).toThrow('broken');
  show('c');
  // Preact 10.28 and earlier forget the whole tree after such an error, and never unmount it. So only the starts are compared.
  await expect.poll(() => world.log.filter((line) => line.startsWith('start'))).toEqual(['start a', 'start c']);
});

it("runs once, after the children's effects, and stops in reverse before the services end", async () => {
  const world = createWorld();
  const Child = () => ui.useEffect(() => void world.log.push('child'), []);
  const list = () => [
    onMount([Socket], () => 'no clean-up'),
    noting(world, 'a'),
    defineModule('b', noting(world, 'b')),
    socketIn(world),
  ];
  for (const _ of [1, 2]) await world.render(scope(list(), scope([], h(Child))));
  await logs(world).toEqual(['child', 'start a', 'start b']);
  await world.render(null);
  await logs(world).toEqual(['child', 'start a', 'start b', 'stop b', 'stop a', 'dispose socket']);
});

it('ends its transients and its signal with each clean-up, and takes fakes', async () => {
  const world = createWorld();
  const Name = token('Name');
  let given;
  const root = createContainer([
    fake(Name, 'fake'),
    value(Name, 'real'),
    socketIn(world, transient),
    onMount([Socket, scopeSignal, Name], (...args) => {
      given = args;
    }),
  ]);
  await world.render(h(ServiceProvider, { scope: root }));
  await expect.poll(() => given?.[2]).toBe('fake');
  await world.render(null);
  await expect.poll(() => [given[0].disposals, given[1].aborted, root.disposed]).toEqual([1, true, false]);
});

it('does not run on a server, nor for a first render that suspends or throws', async () => {
  const world = createWorld();
  const { Gate, open } = createGate();
  const Asks = () => void useScope();
  ui.renderToString(scope(noting(world, 'server'), h(Asks)));
  await world.render(h(world.Boundary, null, scope(noting(world, 'failed'), h(Asks), h(raise(new Error('broken'))))));
  await world.render(world.suspense(scope(noting(world, 'a'), h(Asks), h(Gate))));
  await world.shows('wait');
  expect(world.log).toEqual([]);
  open();
  await logs(world).toEqual(['start a']);
});

it("stops the old page's work before it starts the new page's", async () => {
  const world = createWorld();
  const Id = ui.createContext();
  const scopedRoute = createScopedRoute(() => ({ params: { id: ui.useContext(Id) }, navigate() {} }));
  let crumb;
  const Route = scopedRoute(
    () => null,
    onMount([RouteParams], ({ id }) => {
      crumb = id;
      return () => {
        crumb = '';
      };
    }),
  );
  for (const id of ['1', '2', '']) {
    await world.render(scope([], id && h(Id.Provider, { value: id }, h(Route))));
    await expect.poll(() => crumb).toBe(id);
  }
});

it('starts once for a scope that two providers offer, and stops when that is disposed by hand', async () => {
  const world = createWorld();
  const root = createContainer([socketIn(world), onMount([Socket], () => {}), noting(world, 'a')]);
  const offers = (count) => Array.from({ length: count }, (_, key) => h(ServiceProvider, { key, scope: root }));
  for (const count of [2, 1]) await world.render(offers(count));
  await logs(world).toEqual(['start a']);
  root.dispose();
  await world.render(offers(2));
  await world.render(null);
  expect(world.log).toEqual(['start a', 'stop a', 'dispose socket']);
});

it.runIf(catchesEffects)('sends an error to the boundary, and cleans up what had started', async () => {
  const world = createWorld();
  const list = [socketIn(world), noting(world, 'a'), onMount([Socket], raise(new Error('broken'))), noting(world, 'b')];
  await world.render(scope(list));
  await world.shows('caught broken');
  await logs(world).toEqual(['start a', 'stop a', 'dispose socket']);
});

it('runs every clean-up though one throws', () => {
  const world = createWorld();
  const root = createContainer([noting(world, 'a'), onMount([], () => raise(new Error('broken')))]);
  return world.render(h(ServiceProvider, { scope: root })).then(async () => {
    await logs(world).toEqual(['start a']);
    expect(() => root.dispose()).toThrow(AggregateError);
    expect(world.log).toEqual(['start a', 'stop a']);
  });
});

it.runIf(isReact)('is rehearsed by StrictMode', async () => {
  const world = createWorld();
  await world.render(scope(noting(world, 'a')), ui.StrictMode);
  await logs(world).toEqual(['start a', 'stop a', 'start a']);
});

it.runIf(ui.Activity)('stops while Activity hides it', async () => {
  const world = createWorld();
  const tree = scope(noting(world, 'a'));
  for (const mode of ['hidden', 'visible', 'hidden', 'visible']) await world.render(h(ui.Activity, { mode }, tree));
  await logs(world).toEqual(['start a', 'stop a', 'start a']);
});

it('is checked by verify in its own scope, and is no service', () => {
  const entry = onMount([Socket], raise(new Error('ran')));
  expect(verify(entry, [value(Socket, 1)]).map(({ code, path }) => [code, ...path])).toEqual([
    ['MISSING', 'onMount', 'Socket'],
  ]);
  expect(verify(value(Socket, 1), [entry])).toEqual([]);
  expect(inspect(createContainer(entry))).toEqual([]);
});

it.runIf(checked)('refuses wrong arguments', () => {
  expectInvalid(() => onMount(() => {}), /dependencies of onMount must be an array/);
  expectInvalid(() => onMount([Socket]), /must be a function/);
});
