import { asyncSingleton, createContainer, singleton, token, transient } from 'bough-di';

const lifetimes = { singleton, transient, async: asyncSingleton };
const listOf = (services) => services.map((each) => lifetimes[each.lifetime](each.token, each.deps, each.make));

/** One of Bough's bindings, as the behaviours use it. */
export const bindingOf = ({ h }, { ServiceProvider, ServiceScope, useAsyncService, useService }) => ({
  has: ['dispose', 'transient', 'transientDisposal', 'async', 'external'],
  token,
  use: useService,
  useAsync: useAsyncService,
  Scope: ({ services, children }) => h(ServiceScope, { provide: listOf(services) }, children),
  external(services) {
    const scope = createContainer(listOf(services));
    return { wrap: (children) => h(ServiceProvider, { scope }, children), dispose: () => scope.dispose() };
  },
});
