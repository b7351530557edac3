import { createIdentifier, Injector } from '@wendellhu/redi';
import { connectDependencies, RediProvider, useDependency } from '@wendellhu/redi/react-bindings';
import { createElement as h } from 'react';
import { usePerList } from './shared.js';

const listOf = (services) => services.map(({ token, deps, make }) => [token, { useFactory: make, deps }]);
const Children = ({ children }) => children;
let count = 0;

export const binding = {
  has: ['dispose', 'external'],
  token: (name) => createIdentifier(`${name} ${count++}`),
  use: useDependency,
  Scope: ({ services, children }) =>
    h(
      usePerList(services, () => connectDependencies(Children, listOf(services))),
      null,
      children,
    ),
  external(services) {
    const injector = new Injector(listOf(services));
    return {
      wrap: (children) => h(RediProvider, { value: { injector } }, children),
      dispose: () => injector.dispose(),
    };
  },
};
