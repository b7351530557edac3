import { fail } from '../../core/build.js';
import { exactly, membersOf } from '../../core/extend/registrations.js';
import { wrapper } from '../../core/extend/wrappers.js';
import type { Resolvable, TokenLike } from '../../core/types.js';
import { heldBySingleton } from '../../dev/captive.js';
import { checkToken } from '../../dev/registrations.js';

/** One registration of a token, as `entries` lists it. The service is not built until you call `get`. */
export interface Entry<T, Meta = unknown> {
  /** The key of a keyed registration. */
  readonly key: unknown;
  /** What `withMeta` attached. */
  readonly meta: Meta;
  /** Returns this registration's service. Its lifetime decides whether each call builds a new instance. */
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
  return wrapper(['entries', token], (scope, ask, _, dryRun) =>
    membersOf(scope, token).map((binding) => {
      const { _token: member, _meta: meta } = binding._registration;
      const get = (): unknown => (scope.disposed ? fail('DISPOSED', member) : ask(scope, exactly(binding)));
      dryRun?._defer(get);
      return {
        key: typeof member === 'object' ? member._key : undefined,
        meta,
        get: CHECKED ? heldBySingleton(get) : get,
      };
    }),
  );
};
