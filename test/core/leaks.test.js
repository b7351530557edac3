import {
  alias,
  all,
  anyKey,
  asyncScoped,
  composite,
  createContainer,
  decorate,
  disposeAsync,
  eager,
  factory,
  getAsync,
  intercept,
  keyed,
  onDispose,
  owned,
  perResolve,
  scoped,
  scopedTo,
  scopeSignal,
  singleton,
  token,
  transient,
  value,
} from 'bough-di';
import { trace } from 'bough-di/debug';
import { expect, it } from 'vitest';
import { plain, survivors } from '../helpers.js';

const Own = plain('Own');
class Resource extends Own {
  dispose() {}
}
const [Shared, Local, Page, Keyed, Alias, Loaded, Params, Many, Fresh] =
  'Shared Local Page Keyed Alias Loaded Params Many Fresh'.split(' ').map((name) => token(name));

it('nothing remains of 10,000 disposed scopes while their root lives', async () => {
  const root = createContainer([
    trace(() => {}),
    singleton(Shared, Resource),
    scoped(Local, Resource, [Shared, Params, scopeSignal]),
    decorate(Local, Resource),
    scopedTo('route')(Page, Resource, [Local]),
    intercept(Page, [], (call) => call.proceed()),
    scoped(anyKey(Keyed), Resource),
    alias(Alias, Params),
    asyncScoped(Loaded, [Local], async () => new Resource()),
    composite(Many, Resource),
    perResolve(Fresh, Resource, [Params]),
  ]);
  const references = [];
  const useAndDispose = async (index) => {
    const scope = root.createScope(
      [value(Params, {}), decorate(Shared, Resource), eager(onDispose(singleton(Many, Own), () => {}))],
      'route',
    );
    const made = [Shared, Local, Page, keyed(Keyed, 'k'), Alias, Many].map((each) => scope.get(each));
    made.push(
      scope,
      ...scope.get(all(Many)),
      scope.get(factory(owned(Fresh), Params))({}).value,
      await getAsync(scope, Loaded),
    );
    for (const each of made) references.push(new WeakRef(each));
    await (index % 2 ? scope.dispose() : disposeAsync(scope));
  };
  for (let index = 0; index < 10_000; index++) await useAndDispose(index);
  expect(references).toHaveLength(100_000);
  expect(await survivors(references)).toBe(0);
  expect(root.disposed).toBe(false);
});

it('a disposed scope that is still held keeps no instance and no sibling', async () => {
  const root = createContainer([singleton(Shared, Resource), scoped(Local, Resource), decorate(Shared, Resource)]);
  const references = [];
  const open = () => {
    const [before, held, after] = [root.createScope(), root.createScope(), root.createScope()];
    references.push(...[before, after, held.get(Local), root.get(Shared)].map((each) => new WeakRef(each)));
    held.dispose();
    return held;
  };
  const held = open();
  expect(await survivors(references)).toBe(3);
  root.dispose();
  expect([await survivors(references), held.disposed]).toEqual([0, true]);
});

it('a live scope keeps no transient that has nothing to dispose, no argument and no object key', async () => {
  const root = createContainer([
    transient(Own),
    perResolve(Fresh, Own),
    transient(Local, Own, [Params, Fresh, scopeSignal]),
  ]);
  const make = root.get(factory(Local, Params));
  const build = () => {
    const [argument, key] = [{}, {}];
    root.has(keyed(Own, key));
    const made = make(argument);
    return [root.get(Own), made, made.args[1], argument, key].map((each) => new WeakRef(each));
  };
  expect([await survivors(build()), root.disposed]).toEqual([0, false]);
});
