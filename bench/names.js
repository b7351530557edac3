import { routeServices, singletons, transients } from 'services';

export const services = [...singletons, ...transients, ...routeServices];

/** A key for each service and value, by name. */
export const makeKeys = (make) =>
  Object.fromEntries(['host', 'port', 'params', ...services.map(({ name }) => name)].map((name) => [name, make(name)]));

/** The three groups of services with keys in place of names, as if the app's source had named them. */
export const withKeys = (keys) =>
  [singletons, transients, routeServices].map((list) =>
    list.map(({ name, Class, deps }) => ({ key: keys[name], Class, deps: deps.map((dep) => keys[dep]) })),
  );
