// The checked build's tests of routes and their lists.

import { entriesIn } from '../core/extend/registrations.js';
import type { Registrations, Scope } from '../core/types.js';
import { checkFunction, invalid } from './registrations.js';

const awaitedElsewhere = (advice = ''): Error =>
  invalid(
    { name: 'awaited' },
    `awaited() belongs in a route's list, since only a route waits for it.${advice} Elsewhere use useAsyncService or getAsync.`,
  );

export const checkAwaitedIn = (scope: Scope): void => {
  if (scope.tag !== 'route') throw awaitedElsewhere();
};

/** Refuses `awaited` in the list of a `<ServiceScope>`, whose tag would pass `checkAwaitedIn`. */
export const checkNotAwaited = (list: Registrations, tag: unknown): void => {
  if (tag === 'route' && entriesIn(list).some((entry) => entry._kind === 'awaited'))
    throw awaitedElsewhere(" A <ServiceScope> does not wait, even with the tag 'route', so use scopedRoute().");
};

export const warnOfNoSearch = (): void =>
  console.warn('RouteSearch stays empty, since the hook given to createScopedRoute() does not return search.');

export const checkMatch = (match: unknown): void => {
  const { params, navigate } = (match ?? {}) as Record<string, unknown>;
  if (typeof params === 'object' && params && typeof navigate === 'function') return;
  throw invalid(
    undefined,
    'The hook given to createScopedRoute() must return { params, navigate }: an object and a function.',
  );
};

/** React's `memo`, `lazy` and `forwardRef` give objects. */
export const checkComponent = (given: unknown): void => {
  if (!(given as { $$typeof?: unknown } | undefined)?.$$typeof)
    checkFunction(given, 'The component given to scopedRoute()');
};
