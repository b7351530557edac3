// The checked build's advice when React has dropped a scope together with its load.

import { nameOf } from '../core/name.js';

const advised = /* @__PURE__ */ new Set<unknown>();

/** `token` is the first that the scope lists. */
export const adviseOnBoundary = (token: unknown): void => {
  const name = nameOf(token);
  if (advised.has(name)) return;
  advised.add(name);
  console.warn(
    `React dropped a new <ServiceScope>${name ? ` that lists ${name}` : ''} while it was loading, so its services ` +
      'load again. Move the <Suspense> inside the scope.',
  );
};
