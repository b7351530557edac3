import { Container, injected, token } from 'brandi';
import { ContainerProvider, useInjection } from 'brandi-react';
import { createElement as h } from 'react';
import { usePerList } from './shared.js';

function containerOf(services) {
  const container = new Container();
  for (const { token, lifetime, deps, make } of services) {
    const bound = container.bind(token).toInstance(injected(make, ...deps));
    if (lifetime === 'transient') bound.inTransientScope();
    else bound.inSingletonScope();
  }
  return container;
}

export const binding = {
  has: ['transient'],
  token,
  use: useInjection,
  Scope: ({ services, children }) =>
    h(ContainerProvider, { container: usePerList(services, () => containerOf(services)) }, children),
};
