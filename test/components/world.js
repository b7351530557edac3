// What a behaviour is written against: a framework, a container's binding, and a record of what they did.

import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
export const collect = runInNewContext('gc');

/** Stands for the time that a load takes. To wait for a result, use `eventually` or a method of `World`. */
export const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Retries a check until it stops throwing. The benchmark, which expects failures, is less patient. */
export async function eventually(check, patience = Number(process.env.PATIENCE ?? 10_000)) {
  for (const end = Date.now() + patience; ; await pause(1)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** A component that suspends until `open` is called. */
export function createGate() {
  let isOpen = false;
  let resolve;
  const promise = new Promise((given) => {
    resolve = given;
  });
  const Gate = () => {
    if (isOpen) return null;
    throw promise;
  };
  const open = () => {
    isOpen = true;
    resolve();
  };
  return { Gate, open };
}

export class World {
  /** Every service that was built. */
  built = [];
  log = [];
  faults = [];
  /** The service that each mounted consumer shows, by its id. */
  held = new Map();
  loads = 0;
  host = document.body.appendChild(document.createElement('div'));
  #root;

  constructor(ui, binding) {
    Object.assign(this, { ui, binding });
    this.Boundary = class extends ui.Component {
      state = {};
      static getDerivedStateFromError(error) {
        return { error };
      }
      render() {
        return this.state.error ? `caught ${this.state.error.code ?? this.state.error.message}` : this.props.children;
      }
    };
    this.Consumer = this.#consumerWith(binding.use);
    this.AsyncConsumer = this.#consumerWith(binding.useAsync);
  }

  #consumerWith(use) {
    const { h, useEffect, useLayoutEffect } = this.ui;
    return ({ token, id }) => {
      const service = use(token);
      useLayoutEffect(() => {
        this.held.set(id, service);
        return () => this.held.get(id) === service && this.held.delete(id);
      });
      useEffect(() => {
        if (service.disposals) this.faults.push(`an effect ran with a disposed ${service.name}`);
        return () => this.log.push(`${service.disposals ? 'late cleanup' : 'cleanup'} ${id}`);
      }, [service]);
      return h('i', null, service.name);
    };
  }

  make(name, deps = []) {
    const service = {
      name,
      deps,
      disposals: 0,
      /** A binding that starts a service when it mounts, and may start it again, says so here. */
      isStarted: true,
      dispose: () => {
        if (service.disposals++) this.faults.push(`${name} was disposed twice`);
        this.log.push(`dispose ${name}`);
      },
    };
    this.built.push(service);
    return service;
  }

  /** Describes a service in a way that any container can register. */
  service(name, lifetime = 'singleton', needs = []) {
    const deps = needs.map(({ token }) => token);
    return { name, token: this.binding.token(name), lifetime, deps, make: (...args) => this.make(name, args) };
  }

  asyncService(name, milliseconds = 15) {
    const make = async () => {
      this.loads++;
      await pause(milliseconds);
      return this.make(name);
    };
    return { ...this.service(name, 'async'), make };
  }

  scope = (services, ...children) => this.ui.h(this.binding.Scope, { services }, ...children);
  use = ({ token }, id = 'a') => this.ui.h(this.Consumer, { token, id });
  useAsync = ({ token }, id = 'a') => this.ui.h(this.AsyncConsumer, { token, id });
  suspense = (...children) => this.ui.h(this.ui.Suspense, { fallback: 'wait' }, ...children);

  get root() {
    this.#root ??= this.ui.createRoot(this.host);
    return this.#root;
  }

  hydrate(html, tree) {
    this.host.innerHTML = html;
    const element = this.host.querySelector('i');
    this.#root = this.ui.hydrateRoot(this.host, tree, {
      onRecoverableError: (error) => this.faults.push(error.message),
    });
    return eventually(() => assert.ok(this.held.size)).then(() => assert.equal(this.host.querySelector('i'), element));
  }

  /** Renders a tree and waits for its effects. Fails if the tree never commits. */
  async render(tree, Mode = this.ui.Fragment) {
    const { h, useEffect } = this.ui;
    let hasCommitted = false;
    const done = () => {
      hasCommitted = true;
    };
    this.Done ??= ({ done }) => useEffect(() => void done());
    this.root.render(h(Mode, null, h(this.Boundary, null, tree), h(this.Done, { done })));
    await eventually(() => assert.ok(hasCommitted, 'The tree has not committed.'));
    await this.idle();
  }

  async unmount() {
    this.#root?.unmount();
    this.#root = undefined;
    await this.idle();
  }

  /** Waits for a text, and then for the effects of the commit that showed it. */
  async shows(text) {
    await eventually(() => assert.equal(this.visibleText(), text));
    await this.idle();
  }

  /** Waits until the framework has run its queued renders and effects, and the microtasks that those have queued. */
  async idle() {
    await setImmediate();
    await this.ui.afterQueuedWork();
    await setImmediate();
  }

  visibleText(node = this.host) {
    if (node.nodeType === 3) return node.data;
    return node.style?.display === 'none' ? '' : [...node.childNodes].map((each) => this.visibleText(each)).join('');
  }

  get live() {
    return this.built.filter(({ disposals, isStarted }) => isStarted && !disposals);
  }

  expectHealthy() {
    assert.doesNotMatch(this.host.textContent, /caught/);
    assert.deepEqual(this.faults, []);
    for (const [id, { disposals }] of this.held) assert.equal(disposals, 0, `${id} holds a disposed service`);
  }

  /** Waits until only `count` services are live. With `mayCollect`, the garbage collector gets its chance. */
  expectLive(count, mayCollect) {
    return eventually(async () => {
      if (mayCollect) {
        // React remembers the last component that it rendered.
        const other = this.ui.createRoot(document.createElement('div'));
        other.render(this.ui.h(() => this.ui.useState('')[0]));
        await this.idle();
        other.unmount();
        collect();
        await this.idle();
      }
      assert.deepEqual([this.live.length, this.faults], [count, []]);
    });
  }
}
