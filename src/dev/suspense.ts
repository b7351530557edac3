// The checked build's advice about a `Suspense` that is around a `ServiceScope` of bough-di/react.

import { nameOf } from '../core/token.js';
import { warnOnce } from './warnings.js';

/** A discarded render has no component that lasts, so each text is given once for the whole page. */
const wholePage = {};

/** `token` is the first that the scope lists. */
const advise = (token: unknown, wording: (scope: string) => string): void => {
  const name = nameOf(token);
  warnOnce(wholePage, wording(`a new <ServiceScope>${name ? ` that lists ${name}` : ''}`));
};

export const adviseOnBoundary = (token: unknown): void =>
  advise(
    token,
    (scope) =>
      `React discarded ${scope} while it was loading, so its services load again. Move the <Suspense> inside the scope.`,
  );

export const adviseOnLoop = (token: unknown): void =>
  advise(
    token,
    (scope) =>
      `React keeps discarding ${scope}, because something inside it suspends, such as use() or useSuspenseQuery. Each ` +
      'attempt builds its services again, so it may never mount. Put a <Suspense> inside the scope, or provide the services in a route.',
  );

/** An element of Preact's tree: its parent, and its component, which has `__c` if it catches suspensions. */
interface PreactElement {
  __?: PreactElement | null;
  __c?: { __c?: unknown } | null;
}

/**
 * Warns if `react` is an alias of preact/compat and a `Suspense` is around the scope. Only Preact calls a function
 * component with an instance as `this`.
 */
export const checkCompatSuspense = (instance: unknown): void => {
  for (let above = (instance as { __v?: PreactElement } | undefined)?.__v?.__; above; above = above.__) {
    if (!above.__c?.__c) continue;
    warnOnce(
      wholePage,
      'A <ServiceScope> from bough-di/react is inside a <Suspense> of preact/compat. When something suspends, Preact ' +
        'runs effect cleanups, and the scope is disposed while it is in use. Move the <Suspense> inside the scope, or ' +
        'use bough-di/preact with createScopedRoute().',
    );
  }
};
