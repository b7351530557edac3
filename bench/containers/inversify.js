import { Container, decorate, inject, injectable } from 'inversify';
import { makeKeys, services, withKeys } from '../names.js';

export const keys = makeKeys((name) => Symbol(name));
const [shared, chain, route] = withKeys(keys);
const dispose = (service) => service.dispose();

for (const { Class, deps } of services) {
  for (const [index, dep] of deps.entries()) decorate(inject(keys[dep]), Class, index);
  decorate(injectable(), Class);
}

export function start(whole) {
  const root = new Container();
  root.bind(keys.host).toConstantValue('example');
  root.bind(keys.port).toConstantValue(80);
  for (const { key, Class } of shared) root.bind(key).to(Class).inSingletonScope();
  if (whole) for (const { key, Class } of chain) root.bind(key).to(Class).inTransientScope();
  return {
    get: (key) => root.get(key),
    visit(params) {
      const child = new Container({ parent: root });
      child.bind(keys.params).toConstantValue(params);
      for (const { key, Class } of route) child.bind(key).to(Class).inSingletonScope().onDeactivation(dispose);
      const service = child.get(keys.r2);
      child.unbindAll();
      return service;
    },
  };
}
