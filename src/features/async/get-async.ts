import { checkScope } from '../../checks/registrations.js';
import type { Dependency, Scope } from '../../core/types.js';
import { request } from './load.js';

/**
 * Loads the async services that a dependency needs, independent ones in parallel, and resolves it.
 * From then on `get` works too. What is behind `lazy` or `entries` is left for its own `getAsync`.
 * @example const editor = await getAsync(scope, Editor);
 */
export const getAsync = async <T>(scope: Scope, dependency: Dependency<T>): Promise<T> => {
  if (CHECKED) checkScope(scope, 'getAsync()');
  const pending = request(scope, dependency);
  if (pending._ready) await pending._ready;
  return pending._get();
};
