import { createContainer, injectableClass, token } from 'ditox';
import { makeKeys, withKeys } from '../names.js';

export const keys = makeKeys((name) => token(name));
const [shared, chain, route] = withKeys(keys);

// ditox keeps a scoped instance where its factory is bound, so each child binds the route's own.
const routeFactories = route.map(({ key, Class, deps }) => ({ key, make: injectableClass(Class, ...deps) }));
const disposing = { scope: 'scoped', onRemoved: (service) => service.dispose() };

export function start(whole) {
  const root = createContainer();
  root.bindValue(keys.host, 'example');
  root.bindValue(keys.port, 80);
  for (const { key, Class, deps } of shared) root.bindFactory(key, injectableClass(Class, ...deps));
  if (whole) {
    for (const { key, Class, deps } of chain) {
      root.bindFactory(key, injectableClass(Class, ...deps), { scope: 'transient' });
    }
  }
  return {
    get: (key) => root.resolve(key),
    visit(params) {
      const child = createContainer(root);
      child.bindValue(keys.params, params);
      for (const { key, make } of routeFactories) child.bindFactory(key, make, disposing);
      const service = child.resolve(keys.r2);
      child.removeAll();
      return service;
    },
  };
}
