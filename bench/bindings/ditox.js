import { createContainer, injectable, token } from 'ditox';
import { CustomDependencyContainer, DependencyContainer, useDependency } from 'ditox-react';
import { createElement as h } from 'react';
import { usePerList } from './shared.js';

const binderOf = (services) => (container) => {
  for (const { token, lifetime, deps, make } of services)
    container.bindFactory(token, injectable(make, ...deps), { scope: lifetime, onRemoved: (made) => made.dispose() });
};

export const binding = {
  // Its types allow no `onRemoved` for a transient.
  has: ['dispose', 'transient', 'external'],
  token,
  use: useDependency,
  Scope: ({ services, children }) =>
    h(DependencyContainer, { binder: usePerList(services, () => binderOf(services)) }, children),
  external(services) {
    const container = createContainer();
    binderOf(services)(container);
    return {
      wrap: (children) => h(CustomDependencyContainer, { container }, children),
      dispose: () => container.removeAll(),
    };
  },
};
