// Makes registrations, and has the two builders that every app needs: `singleton` and `value`.

import { sign } from '../dev/copies.js';
import { checkForm } from '../dev/registrations.js';
import { bind } from './bindings.js';
import type { SlotRule } from './model.js';
import { markAsValue } from './ownership.js';
import type { Dependency, Lifetime, Registration, TokenLike } from './types.js';

type Make = Registration['_make'];

/** A lifetime's arguments, in any of the three forms that `define` reads. */
export type Form = [token: unknown, second?: unknown, third?: unknown];

/** Reads the three forms: `(token, deps, make)`, `(token, Class, deps?)` and `(Class, deps?)`. */
export const define = (
  lifetime: SlotRule | undefined,
  token: unknown,
  second?: unknown,
  third?: unknown,
): Registration<never> => {
  if (CHECKED) checkForm(token, second, third);
  const implementation = typeof second === 'function' ? second : (third ?? token);
  const registration: Registration<never> = {
    _install: bind,
    _implementation: implementation,
    _token: token as TokenLike,
    _lifetime: lifetime,
    _deps: ((typeof second === 'function' ? third : second) ?? []) as Dependency[],
    _make:
      typeof third === 'function'
        ? (third as Make)
        : (...args) => new (implementation as new (...args: unknown[]) => unknown)(...args),
  };
  return CHECKED ? sign(registration) : registration;
};

export const singletonRule: SlotRule = (_, binding) => binding;

/**
 * Registers a service with one instance, shared by the scope that lists it and all scopes inside. That scope builds the
 * instance on first use, and disposes it.
 * @example singleton(Mailer, SmtpMailer, [Logger])
 */
/* @__NO_SIDE_EFFECTS__ */
export const singleton: Lifetime = (...form: Form) => define(singletonRule, ...form);

/**
 * Provides a value that already exists, as it is. Bough never disposes it.
 * @example value(BaseUrl, '/api')
 */
/* @__NO_SIDE_EFFECTS__ */
export const value = <T extends Wanted, Wanted = unknown>(
  token: TokenLike<T>,
  instance: NoInfer<T>,
): Registration<T, Wanted> => {
  const registration = define(singletonRule, token, [], () => instance);
  registration._implementation = value;
  registration._value = instance;
  registration._instance = instance;
  markAsValue(instance);
  return registration;
};
