import { wrapper } from '../../core/extend/wrappers.js';
import type { Resolvable, TokenLike } from '../../core/types.js';
import { checkToken } from '../../dev/registrations.js';

/**
 * The service, or `undefined` if the token is not registered. Faults deeper down still throw.
 * @example singleton(Checkout, [optional(Analytics)])
 */
/* @__NO_SIDE_EFFECTS__ */
export const optional = <T>(token: TokenLike<T>): Resolvable<T | undefined> => {
  if (CHECKED) checkToken(token, 'The token given to optional()');
  return wrapper(['optional', token], (scope, ask) => (scope.has(token) ? ask(scope, token) : undefined));
};
