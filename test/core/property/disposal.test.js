import { createContainer, disposeAsync, eager, singleton, token } from 'bough-di';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deferred } from '../../helpers.js';
import { seed } from './arbitraries.js';

const anyScope = fc.record({ parent: fc.nat(), areAsync: fc.array(fc.boolean(), { maxLength: 3 }) });
const anyStep = fc.record({ kind: fc.constantFrom('dispose', 'wait', 'settle', 'settle'), index: fc.nat() });

const microtasks = () => new Promise(setImmediate);

// The model: a service's disposer is called once its scope is closed, and all that has to go before it has finished.
const isClosed = (node) => !!node && (node.wasDisposed || isClosed(node.parent));
const allIn = (node) => [...node.services, ...node.children.flatMap(allIn)];
const isFinished = (service) => isCalled(service) && (!service.isAsync || service.isSettled);
const isCalled = ({ node, position }) =>
  isClosed(node) && [...node.services.slice(position + 1), ...node.children.flatMap(allIn)].every(isFinished);

function open({ parent: choice, areAsync }, nodes) {
  const parent = nodes[choice % nodes.length];
  const node = { parent, children: [] };
  parent?.children.push(node);
  node.services = areAsync.map((isAsync, position) => ({ node, position, isAsync, calls: 0, end: deferred() }));
  const list = node.services.map((service) => {
    const dispose = () => {
      service.calls++;
      return service.isAsync && service.end.promise;
    };
    return eager(singleton(token('Service'), [], () => ({ dispose })));
  });
  node.scope = parent ? parent.scope.createScope(list) : createContainer(list);
  return node;
}

it('each disposer runs once, as soon as the model allows and no sooner, and waiters wake at the end', async () => {
  let heldBack = 0;
  const scopes = fc.array(anyScope, { minLength: 1, maxLength: 5 });
  const check = async (specs, steps) => {
    const [nodes, waiters] = [[], []];
    for (const spec of specs) nodes.push(open(spec, nodes));
    const services = allIn(nodes[0]);
    for (const { kind, index } of steps) {
      const node = nodes[index % nodes.length];
      const pending = services.filter((each) => isCalled(each) && !isFinished(each));
      if (kind !== 'settle') node.wasDisposed = true;
      if (kind === 'dispose') node.scope.dispose();
      else if (kind === 'wait') {
        const waiter = { node, isAwake: false };
        waiters.push(waiter);
        disposeAsync(node.scope).then(() => {
          waiter.isAwake = true;
        });
      } else if (pending.length) {
        pending[index % pending.length].isSettled = true;
        pending[index % pending.length].end.resolve();
      }
      if (kind !== 'dispose') await microtasks();
      expect(services.map(({ calls }) => calls)).toEqual(services.map((each) => Number(isCalled(each))));
      expect(nodes.map(({ scope }) => scope.disposed)).toEqual(nodes.map(isClosed));
      expect(waiters.map(({ isAwake }) => isAwake)).toEqual(waiters.map((each) => allIn(each.node).every(isFinished)));
      heldBack += services.filter((each) => isClosed(each.node) && !each.calls).length;
    }
  };
  await fc.assert(fc.asyncProperty(scopes, fc.array(anyStep, { minLength: 4, maxLength: 14 }), check), {
    seed,
    numRuns: 300,
  });
  expect(heldBack).toBeGreaterThan(100);
});
