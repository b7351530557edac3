// The order of the API reference.

export const essentials = {
  token: 'naming a service that is no class',
  value: 'providing something that exists already',
  singleton: 'building one for the scope that lists it',
  ServiceScope: 'opening a scope round some components',
  useService: 'asking for a service in a component',
  onMount: 'starting and stopping work',
  createContainer: 'making a root outside the components',
  scopedRoute: 'giving a route a scope, on preact-iso or `<Routes>`',
  scopedRouter: 'the same, on React Router or TanStack Router',
  RouteParams: "a route's parameters, as a dependency",
  fake: 'standing in for a service in a test',
  bough: 'failing the build on a wiring fault',
};

const words = (text) => text.split(' ');

/** The functions and tokens of the main entry. */
export const tasks = {
  'Providing services': words(
    'token value singleton transient scoped scopedTo perResolve alias createContainer ContainerError',
  ),
  'Components and routes': words('onMount live RouteParams Navigate Revalidate RouteSearch awaited'),
  'Async services': words('asyncSingleton asyncScoped getAsync'),
  'Asking in other ways': words('all optional lazy factory owned entries withMeta fields fromParent currentScope'),
  'Starting and ending': words('eager onActivated onDispose scopeSignal disposeAsync'),
  'Swapping services': words('fake override replace ifMissing'),
  'Wrapping services': words('decorate intercept composite'),
  Keys: words('keyed anyKey requestedKey family'),
  'Modules, scanning and settings': words('defineModule scan service decorator Configuration options loadModules'),
};

export const entryTitles = {
  preact: 'Preact',
  'preact-iso': "Preact's routes",
  signals: 'Signals',
  react: 'React',
  'react-router': 'React Router',
  'tanstack-router': 'TanStack Router',
  vite: 'Build plugins',
  debug: 'Diagnostics',
  inspector: 'The inspector',
};
