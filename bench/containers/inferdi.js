import { Container } from '@inferdi/inferdi';
import { makeKeys, withKeys } from '../names.js';

export const keys = makeKeys((name) => name);
const [shared, chain, route] = withKeys(keys);

export function start(whole, options) {
  const root = new Container(options).registerValue('host', 'example').registerValue('port', 80);
  for (const { key, Class, deps } of shared) root.registerClass(key, Class, deps);
  if (whole) {
    for (const { key, Class, deps } of chain) root.registerClass(key, Class, deps, 'transient');
    for (const { key, Class, deps } of route) root.registerClass(key, Class, deps, 'scoped');
  }
  return {
    get: (key) => root.get(key),
    visit(params) {
      const child = root.createScope().registerValue('params', params);
      const service = child.get('r2');
      child[Symbol.dispose]();
      return service;
    },
  };
}
