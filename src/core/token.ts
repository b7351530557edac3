// Makes tokens, and tells what a token or class is called.

import { checkDefault } from '../dev/registrations.js';
import { bind } from './bindings.js';
import type { Fallback } from './model.js';
import { withhold } from './ownership.js';
import type { Registration, Token } from './types.js';

/**
 * Creates a token, which identifies a service and carries its type. The name is only used in messages.
 *
 * `provideDefault` returns a registration that the root scope uses when no scope registers the token. No list then has
 * to mention the service, so a bundler can remove it or move it to the chunk that uses it.
 * @example
 * const Logger = token<Logger>('Logger');
 * const Clock = token<Clock>('Clock', (self) => singleton(self, SystemClock));
 */
/* @__NO_SIDE_EFFECTS__ */
export const token = <T>(name: string, provideDefault?: (self: Token<T>) => Registration<T, NoInfer<T>>): Token<T> => {
  if (CHECKED) provideDefault = checkDefault(name, provideDefault);
  if (!USES.defaults) return { name } as Token<T>;
  // The default is bound under this function and not the token, so that `all` leaves it out wherever a scope
  // registers the token.
  const bindDefault: Fallback = (root) => {
    const registration = !root._table.get(bindDefault) && provideDefault?.(self);
    if (registration) {
      // This runs during another service's construction. If that service's function returns the default's value, its
      // scope must not dispose the value.
      withhold(registration._instance);
      bind(root, registration, bindDefault);
    }
    return root._table.get(bindDefault);
  };
  const self = { name, _fallback: bindDefault } as unknown as Token<T>;
  return self;
};

/** The name of a token, class or function, if it has one. A class's static `name` may be anything. */
export const nameOf = (named: unknown): string | undefined => {
  const name = (named as { name?: unknown } | undefined)?.name;
  return typeof name === 'string' && name ? name : undefined;
};

/** Tells a class from a plain function without reading its text: a class's prototype is read-only. */
export const isDeclaredClass = (given: unknown): given is new (...args: never[]) => unknown =>
  typeof given === 'function' && Object.getOwnPropertyDescriptor(given, 'prototype')?.writable === false;
