// The checked build's advice when React drops a new scope because something inside it has suspended.

import { nameOf } from '../core/name.js';

const given = /* @__PURE__ */ new Set<string>();

/** `token` is the first that the scope lists. */
const advise = (token: unknown, wording: (scope: string) => string): void => {
  const name = nameOf(token);
  const advice = wording(`a new <ServiceScope>${name ? ` that lists ${name}` : ''}`);
  if (!given.has(advice)) console.warn(advice);
  given.add(advice);
};

export const adviseOnBoundary = (token: unknown): void =>
  advise(
    token,
    (scope) =>
      `React dropped ${scope} while it was loading, so its services load again. Move the <Suspense> inside the scope.`,
  );

export const adviseOnLoop = (token: unknown): void =>
  advise(
    token,
    (scope) =>
      `React keeps dropping ${scope}, because something inside it suspends, such as use() or useSuspenseQuery. Each ` +
      "try builds its services anew, so it may never end. Put a <Suspense> inside the scope, or list them in a route's.",
  );
