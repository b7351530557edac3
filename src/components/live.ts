import type { Registration, TokenLike } from '../core/types.js';
import { feed } from './live-feed.js';
import { type LiveEntry, sourceIn, take } from './live-values.js';
import { noteLiveValues } from './scopes.js';
import { defineViews, type Live } from './source.js';

/**
 * Provides a value that follows the list of a `ServiceScope`, with no new scope. In any other list it is constant.
 * @example <ServiceScope provide={[live(User, user), singleton(Feed, [User])]}>
 */
/* @__NO_SIDE_EFFECTS__ */
export const live = <T>(token: TokenLike<Live<T>>, current: NoInfer<T>): Registration<Live<T>> => {
  noteLiveValues({ _take: take, _feed: feed });
  const entry = defineViews(token, (binding) => sourceIn(binding._scope, binding._registration as LiveEntry));
  (entry as LiveEntry)._current = [current];
  return entry;
};
