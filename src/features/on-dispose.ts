import { checkFunction, checkModified } from '../checks/registrations.js';
import { isValue } from '../core/lifetimes.js';
import type { Registration } from '../core/types.js';
import { adoptResult } from '../support/adopt.js';
import { provide } from '../support/provide.js';
import { whenOpen } from '../support/when-open.js';

/**
 * Replaces automatic disposal with a function. `() => {}` says that something else owns the instance.
 * @example onDispose(singleton(Socket, [Url], (url) => new WebSocket(url)), (socket) => socket.close())
 */
/* @__NO_SIDE_EFFECTS__ */
export const onDispose = <T>(
  registration: Registration<T>,
  release: (instance: NoInfer<T>) => unknown,
): Registration<T> => {
  if (CHECKED) {
    checkModified('onDispose', registration);
    checkFunction(release, 'The last argument of onDispose()', registration._token);
  }
  const modified: Registration<T> = {
    ...registration,
    _release: release as (instance: unknown) => unknown,
    _instance: undefined,
    _make: (...args) => adoptResult(registration._make(...args)),
  };
  // A value exists already, so it is released even if nothing ever asks for it.
  return isValue(registration) ? whenOpen(modified, provide) : modified;
};
