// A decorator's layer is disposed only if it has a disposer of its own. Bough finds that out by reading.

import { effect, reactive, readonly } from '@vue/reactivity';
import { createContainer, decorate, intercept, onDispose, singleton, token, value } from 'bough-di';
import { autorun, observable } from 'mobx';
import { proxy, subscribe } from 'valtio/vanilla';
import { describe, expect, it } from 'vitest';
import { disposable } from '../helpers.js';

const Store = token('Store');
const storeClass = (log) =>
  class {
    constructor(name = 'store') {
      this.name = name;
    }
    dispose() {
      log.push(this.name);
    }
  };

const wrapMethods = (inner, isWrapped = (key) => key !== 'constructor') =>
  new Proxy(inner, {
    get: (target, key) =>
      typeof target[key] === 'function' && isWrapped(key) ? (...args) => target[key](...args) : target[key],
  });

const views = {
  'a bare proxy': (inner) => new Proxy(inner, {}),
  'a wrapping proxy': (inner) => wrapMethods(inner),
  'an heir': (inner) => Object.create(inner),
};

/** What is disposed when a child that decorates the root's service ends, and then the root. */
const disposalsWith = (log, make, decorator) => {
  const root = createContainer(singleton(Store, [], make));
  const child = root.createScope(decorator);
  child.get(Store);
  child.dispose();
  log.push('|');
  root.dispose();
  return log;
};

describe.each(Object.entries(views))('%s', (_, view) => {
  it.each(
    Object.entries({ plain: (each) => each, sealed: Object.seal, 'read-only': readonly, reactive, valtio: proxy }),
  )('over a %s service leaves it to its owner', (_, prepare) => {
    const log = [];
    expect(disposalsWith(log, () => prepare(new (storeClass(log))()), decorate(Store, [], view))).toEqual([
      '|',
      'store',
    ]);
  });

  it('over a frozen service leaves it to its owner', () => {
    const log = [];
    expect(disposalsWith(log, () => Object.freeze(new (storeClass(log))()), decorate(Store, [], view))).toEqual([
      '|',
      'store',
    ]);
  });
});

it.each([
  ['Valtio', proxy, (store, note) => subscribe(store, note, true)],
  ['Vue', reactive, (store, note) => effect(() => note({ ...store }))],
  ['MobX', observable, (store, note) => autorun(() => note({ ...store }))],
])('decorating a store of %s tells no subscriber of a change', (_, observe, watch) => {
  const store = observe({ count: 0, dispose() {} });
  let notes = 0;
  watch(store, () => notes++);
  const before = notes;
  const decorators = [...Object.values(views), (inner) => ({ ...inner })].map((view) => decorate(Store, [], view));
  for (const each of [...decorators, intercept(Store, [], (call) => call.proceed())])
    createContainer([value(Store, store), each]).get(Store);
  expect(notes).toBe(before);
});

it("another instance of the service's class is a real layer, frozen or not", () => {
  const log = [];
  const Sink = storeClass(log);
  const layer = decorate(Store, [], () => Object.freeze(new Sink('layer')));
  expect(disposalsWith(log, () => Object.freeze(new Sink()), layer)).toEqual(['layer', '|', 'store']);
});

it('an instance with equal fields is a real layer in the class form, or with onDispose', () => {
  for (const layerFor of [
    (Sink) => decorate(Store, Sink),
    (Sink) =>
      onDispose(
        decorate(Store, [], () => new Sink()),
        (each) => each.dispose(),
      ),
  ]) {
    const log = [];
    class Sink {
      dispose() {
        log.push('sink');
      }
    }
    expect(disposalsWith(log, () => new Sink(), layerFor(Sink))).toEqual(['sink', '|', 'sink']);
  }
});

it('a proxy that singles out the disposer is a real layer, unless onDispose says otherwise', () => {
  const layer = decorate(Store, [], (inner) => wrapMethods(inner, (key) => key === 'dispose'));
  const run = (decorator, log = []) => disposalsWith(log, () => new (storeClass(log))(), decorator);
  expect(run(layer)).toEqual(['store', '|', 'store']);
  expect(run(onDispose(layer, () => {}))).toEqual(['|', 'store']);
});

it.each([
  ['as it is', (inner) => (_, key) => inner[key]],
  ['bound', (inner) => (_, key) => (typeof inner[key] === 'function' ? inner[key].bind(inner) : inner[key])],
])('a proxy of an empty target that gives each member %s has its service disposed once', (_, trapFor) => {
  const log = [];
  const Api = disposable(log, 'Api');
  const root = createContainer([singleton(Api), decorate(Api, [], (inner) => new Proxy({}, { get: trapFor(inner) }))]);
  root.get(Api);
  root.dispose();
  expect(log).toEqual(['Api']);
});
