import { asClass, asValue, createContainer } from 'awilix/browser';
import { makeKeys, withKeys } from '../names.js';

export const keys = makeKeys((name) => name);
export const disposesAsync = true;
const [shared, chain, route] = withKeys(keys);
const dispose = (service) => service.dispose();

export function start(whole) {
  const root = createContainer();
  root.register({ host: asValue('example'), port: asValue(80) });
  for (const { key, Class } of shared) root.register(key, asClass(Class).singleton());
  if (whole) {
    for (const { key, Class } of chain) root.register(key, asClass(Class).transient());
    for (const { key, Class } of route) root.register(key, asClass(Class).scoped().disposer(dispose));
  }
  return {
    get: (key) => root.resolve(key),
    async visit(params) {
      const child = root.createScope().register('params', asValue(params));
      const service = child.resolve('r2');
      await child.dispose();
      return service;
    },
  };
}
