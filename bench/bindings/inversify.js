import { Container } from 'inversify';
import inversifyReact from 'inversify-react';
import { createContext, createElement as h, useContext } from 'react';
import { usePerList } from './shared.js';

const { Provider, useInjection } = inversifyReact;

// inversify-react links containers in a way that Inversify 8 no longer has, so the parent is passed by hand.
const Parent = createContext();

function containerOf(services, parent) {
  const container = new Container({ parent });
  for (const { token, lifetime, deps, make } of services) {
    const bound = container.bind(token).toResolvedValue(make, deps);
    if (lifetime === 'singleton') bound.inSingletonScope();
  }
  return container;
}

function Scope({ services, children }) {
  const parent = useContext(Parent);
  const container = usePerList(services, () => containerOf(services, parent));
  const key = services.map(({ name }) => name).join();
  return h(Provider, { key, container, standalone: true }, h(Parent.Provider, { value: container }, children));
}

export const binding = { has: ['transient'], token: Symbol, use: useInjection, Scope };
