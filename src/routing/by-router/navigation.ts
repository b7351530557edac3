import { singleton } from '../../core/lifetimes.js';
import type { Registrations, Scope } from '../../core/types.js';
import { warnOfNoRouter } from '../../dev/routers.js';
import { currentScope } from '../../features/dependencies/scopes.js';
import { Navigate, Revalidate } from '../tokens.js';
import type { Routing } from './model.js';
import { storeOf } from './routing.js';

/** The router is looked up at each call, because it is made after its container and may be replaced. */
const routingOf = (root: Scope): Routing | undefined => {
  const routing = storeOf(root)._current;
  if (CHECKED && !routing && !root.disposed) warnOfNoRouter();
  return routing;
};

/**
 * Provides `Navigate` and `Revalidate` to the whole app. List it in the container that you give to `scopedRouter`.
 * @example createContainer([withNavigation(), singleton(Session, [Navigate, Revalidate])])
 */
/* @__NO_SIDE_EFFECTS__ */
export const withNavigation = (): Registrations => [
  singleton(Navigate, [currentScope], (root) => (url: string, replace = false) => {
    routingOf(root)?._navigate(url, replace);
  }),
  singleton(Revalidate, [currentScope], (root) => async () => {
    await routingOf(root)?._revalidate();
  }),
];
