import { checkedHandle } from '../checks/handles.js';
import { checkToken } from '../checks/registrations.js';
import { fail } from '../core/fail.js';
import type { Resolvable, TokenLike } from '../core/types.js';
import { exactly, membersOf } from '../support/members.js';
import { wrapper } from '../support/wrapper.js';

/** One registration of a token, not yet built. */
export interface Entry<T, Meta = unknown> {
  /** The key of a keyed registration. */
  readonly key: unknown;
  /** What `withMeta` attached. */
  readonly meta: Meta;
  /** Resolves this registration by its lifetime, at each call. */
  get(): T;
}

/**
 * Lists a token's registrations in the order of `all`, without building any.
 * @example
 * const plugins = scope.get(entries<Plugin, { name: string }>(Plugin));
 * plugins.find(({ meta }) => meta.name === 'chart')?.get();
 */
/* @__NO_SIDE_EFFECTS__ */
export const entries = <T, Meta = unknown>(token: TokenLike<T>): Resolvable<Entry<T, Meta>[]> => {
  if (CHECKED) checkToken(token, 'The token given to entries()');
  return wrapper(['entries', token], (scope) =>
    membersOf(scope, token).map((binding) => {
      const { _token: member, _meta: meta } = binding._registration;
      const get = (): unknown => (scope.disposed ? fail('DISPOSED', member) : scope.get(exactly(binding)));
      return {
        key: typeof member === 'object' ? member._key : undefined,
        meta,
        get: CHECKED ? checkedHandle(get) : get,
      };
    }),
  );
};
