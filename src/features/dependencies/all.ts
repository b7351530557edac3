import { exactly, membersOf } from '../../core/extend/registrations.js';
import { wrapper } from '../../core/extend/wrappers.js';
import type { Resolvable, TokenLike } from '../../core/types.js';
import { checkToken } from '../../dev/registrations.js';

/**
 * A new array of every registration of a token, root first and in registration order.
 * @example scoped(Dispatcher, [all(Handler)])
 */
/* @__NO_SIDE_EFFECTS__ */
export const all = <T>(token: TokenLike<T>): Resolvable<T[]> => {
  if (CHECKED) checkToken(token, 'The token given to all()');
  return wrapper(['all', token], (scope, ask) =>
    membersOf(scope, token).map((binding) => ask(scope, exactly(binding))),
  );
};
