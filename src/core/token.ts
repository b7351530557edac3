import { checkDefault } from '../checks/registrations.js';
import { bind } from './bindings.js';
import type { Binding } from './model.js';
import { Claims } from './ownership.js';
import type { Registration, Scope, Token } from './types.js';

/**
 * Makes a token: the typed identity of a service. The name is for messages only.
 *
 * `provideDefault` gives a registration that the root uses when no scope registers the token. No
 * list then has to name the service, so a bundler can drop it or move it to the chunk that uses it.
 * @example
 * const Logger = token<Logger>('Logger');
 * const Clock = token<Clock>('Clock', (self) => singleton(self, SystemClock));
 */
/* @__NO_SIDE_EFFECTS__ */
export const token = <T>(name: string, provideDefault?: (self: Token<T>) => Registration<T, NoInfer<T>>): Token<T> => {
  if (CHECKED) provideDefault = checkDefault(name, provideDefault);
  const self = {
    name,
    // The default is bound under this function, not under the token, so that `all` leaves it out
    // wherever a scope registers the token.
    _fallback:
      provideDefault &&
      ((root: Scope) => {
        if (!root._table.get(self._fallback)) {
          // It is declared during some construction, which must not take its value for its own.
          Claims._set(
            (bind(root, provideDefault(self), self._fallback).get(self._fallback) as Binding)?._instance,
            1,
            0,
          );
        }
        return root._table.get(self._fallback);
      }),
  } as Token<T>;
  return self;
};
