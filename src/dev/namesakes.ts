// Finds the registered token that a missing one was probably meant to be.

import { bindingsIn, remember } from '../core/table.js';
import type { Scope, Token, TokenLike } from '../core/types.js';

/** A scope's registrations never change, so each scope is read once. */
const byName = /* @__PURE__ */ new WeakMap<object, Map<string, TokenLike>>();

const namesake = (scope: Scope | undefined, name: string): TokenLike | undefined =>
  scope &&
  (remember(byName, scope._table, () => {
    const tokens = bindingsIn(scope).flatMap(([key, { _registration: made }]) => (made._token === key ? key : []));
    return new Map((tokens as TokenLike[]).map((token) => [token.name, token]));
  }).get(name) ??
    namesake(scope.parent, name));

const keyOf = (token: TokenLike): Partial<Token<unknown>> => (typeof token === 'object' ? token : {});

/** If a registered token has the name of the missing one, returns a hint for the error message. */
export const lookAlike = (scope: Scope, missing: TokenLike): string | undefined => {
  const found = missing.name && namesake(scope, missing.name);
  if (!found) return undefined;
  const [asked, registered] = [keyOf(missing), keyOf(found)];
  if (!asked._base || asked._base !== registered._base) {
    return (
      `A different token named ${missing.name} is registered. Tokens are compared by identity, so export one and ` +
      'import it everywhere. If this began after an edit, hot reload is the likely cause: reload the page, and add ' +
      "bough() from 'bough-di/vite' to the Vite configuration."
    );
  }
  return typeof asked._key === typeof registered._key
    ? `A different ${typeof asked._key} is registered as the key. Such keys are compared by identity.`
    : `The key's type differs: a ${typeof asked._key} was asked for, and a ${typeof registered._key} is registered.`;
};
