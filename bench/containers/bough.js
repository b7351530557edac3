import { createContainer, scoped, singleton, token, transient, value } from 'bough-di';
import { makeKeys, withKeys } from '../names.js';

export const keys = makeKeys((name) => token(name));
const [shared, chain, route] = withKeys(keys);

export function start(whole) {
  const root = createContainer([
    value(keys.host, 'example'),
    value(keys.port, 80),
    shared.map(({ key, Class, deps }) => singleton(key, Class, deps)),
    whole && chain.map(({ key, Class, deps }) => transient(key, Class, deps)),
    whole && route.map(({ key, Class, deps }) => scoped(key, Class, deps)),
  ]);
  return {
    get: (key) => root.get(key),
    visit(params) {
      const child = root.createScope([value(keys.params, params)]);
      const service = child.get(keys.r2);
      child.dispose();
      return service;
    },
  };
}
