import 'reflect-metadata';
import { container, inject, injectable, Lifecycle } from 'tsyringe';
import { makeKeys, services, withKeys } from '../names.js';

export const keys = makeKeys((name) => name);
export const disposesAsync = true;
const [shared, chain, route] = withKeys(keys);

// What the compiler emits for decorated classes.
for (const { Class, deps } of services) {
  Reflect.defineMetadata('design:paramtypes', [Object, Object], Class);
  for (const [index, dep] of deps.entries()) inject(dep)(Class, undefined, index);
  injectable()(Class);
}

export function start(whole) {
  const root = container.createChildContainer();
  const add = (list, lifecycle) => {
    for (const { key, Class } of list) root.register(key, { useClass: Class }, { lifecycle });
  };
  root.register('host', { useValue: 'example' }).register('port', { useValue: 80 });
  add(shared, Lifecycle.Singleton);
  if (whole) {
    add(chain, Lifecycle.Transient);
    add(route, Lifecycle.ContainerScoped);
  }
  return {
    get: (key) => root.resolve(key),
    async visit(params) {
      const child = root.createChildContainer().register('params', { useValue: params });
      const service = child.resolve('r2');
      await child.dispose();
      return service;
    },
  };
}
