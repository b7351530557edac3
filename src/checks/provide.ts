// The checked build's watch on the `provide` prop of `<ServiceScope>`.

import { isDeclaredClass } from '../core/name.js';
import { remember } from '../core/remember.js';
import type { Registration, Registrations, TokenLike } from '../core/types.js';
import { givenBy } from '../seams/adopt.js';

const flatten = (entry: Registrations): Registration[] =>
  Array.isArray(entry)
    ? entry.flatMap(flatten)
    : entry && (entry as Registration)._token
      ? [entry as Registration]
      : [];

const primitivesOf = (provide: Registrations): Map<TokenLike, unknown> =>
  new Map(
    flatten(provide)
      .filter(givenBy)
      .map((registration) => [registration._token, givenBy(registration)?.[0]] as const)
      .filter(([, given]) => Object(given) !== given),
  );

const atMount = /* @__PURE__ */ new WeakMap<object, Map<TokenLike, unknown>>();

/** Warns, once for each token, when a primitive value differs from the one read at mount. */
export const checkProvide = (held: object, provide: Registrations): void => {
  const now = primitivesOf(provide);
  const before = remember(atMount, held, () => now);
  for (const [token, given] of now) {
    if (!before.has(token) || Object.is(before.get(token), given)) continue;
    before.delete(token);
    console.warn(
      `<ServiceScope> reads provide once, so its services keep the old value of ${token.name}. ` +
        'Give the element a key that changes with the value, or provide a signal.',
    );
  }
};

/** Under Prefresh an edit gives the same component new tokens and classes, which need a new scope. */
export const hotReloadPurpose = (provide: Registrations): unknown =>
  '__PREFRESH__' in globalThis && {
    _parts: flatten(provide).flatMap(({ _token: token, _implementation: made }) =>
      isDeclaredClass(made) ? [token, made] : [token],
    ),
  };
