// The checked build's tests of routes and their lists.

import type { Scope } from '../core/types.js';
import { invalid } from './registrations.js';

export const checkAwaitedIn = (scope: Scope): void => {
  if (scope.tag === 'route') return;
  throw invalid(
    { name: 'awaited' },
    "awaited() belongs in a route's list, since only a route waits for it. Elsewhere use useAsyncService or getAsync.",
  );
};

export const warnOfNoSearch = (): void =>
  console.warn('RouteSearch stays empty, since the hook given to createScopedRoute() returns no search.');
