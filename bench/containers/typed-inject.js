import { createInjector, Scope } from 'typed-inject';
import { makeKeys, services, withKeys } from '../names.js';

export const keys = makeKeys((name) => name);
export const disposesAsync = true;
const [shared, chain, route] = withKeys(keys);
for (const { Class, deps } of services) Class.inject = deps;

export function start(whole) {
  let root = createInjector().provideValue('host', 'example').provideValue('port', 80);
  for (const { key, Class } of shared) root = root.provideClass(key, Class);
  if (whole) for (const { key, Class } of chain) root = root.provideClass(key, Class, Scope.Transient);
  return {
    get: (key) => root.resolve(key),
    async visit(params) {
      const child = root.provideValue('params', params);
      let injector = child;
      for (const { key, Class } of route) injector = injector.provideClass(key, Class);
      const service = injector.resolve('r2');
      await child.dispose();
      return service;
    },
  };
}
