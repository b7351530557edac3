import { checkCaptive } from '../checks/captive.js';
import { checkForm } from '../checks/registrations.js';
import { bind } from './bindings.js';
import type { Frame, Provide } from './model.js';
import { Ownership } from './ownership.js';
import { stack } from './stack.js';
import type { Dependency, Lifetime, Registration, TokenLike } from './types.js';

type Make = Registration['_make'];

/** Reads the three forms: `(token, deps, make)`, `(token, Class, deps?)` and `(Class, deps?)`. */
export const define = (
  lifetime: Provide,
  token: unknown,
  second?: unknown,
  third?: unknown,
  instance?: unknown,
): Registration<never> => {
  if (CHECKED) checkForm(token, second, third);
  const implementation = typeof second === 'function' ? second : (third ?? token);
  return {
    _install: bind,
    _implementation: implementation,
    _token: token as TokenLike,
    _lifetime: lifetime,
    _instance: instance,
    _deps: ((typeof second === 'function' ? third : second) ?? []) as Dependency[],
    _make:
      typeof third === 'function'
        ? (third as Make)
        : (...args) => new (implementation as new (...args: unknown[]) => unknown)(...args),
  };
};

export const provideSingleton: Provide = (_, binding) =>
  (binding._instance = (binding._box ??= [binding._scope._hooks._build(binding._scope, binding)])[0]);

/**
 * One instance for the scope that registers it and all below. That scope builds and disposes it.
 * @example singleton(Mailer, SmtpMailer, [Logger])
 */
/* @__NO_SIDE_EFFECTS__ */
export const singleton: Lifetime = (token: unknown, second?: unknown, third?: unknown) =>
  define(provideSingleton, token, second, third);

/** The dependency list that all values share, by which `isValue` knows them. */
const valueDeps: readonly never[] = [];

/**
 * Provides something that already exists, untouched. No scope disposes it.
 * @example value(BaseUrl, '/api')
 */
/* @__NO_SIDE_EFFECTS__ */
export const value = <T>(token: TokenLike<T>, instance: NoInfer<T>): Registration<T> => {
  // A constructor may offer `this` as a value, and must still be disposed by its own scope. A
  // token's default is declared during some construction too, but never by it.
  if (Ownership._claim(instance) && stack[0] && (typeof token === 'function' || !token._fallback)) {
    stack.push({ _lent: [], ...(stack.pop() as Frame) });
    (stack.at(-1) as Required<Frame>)._lent.push(instance);
  }
  return define(provideSingleton, token, valueDeps, () => instance, instance);
};

export const isValue = (registration: Registration): boolean => registration._deps === valueDeps;

export const provideScoped: Provide = (asking, binding) => {
  const scope = asking._home ?? asking;
  if (CHECKED) checkCaptive(scope, binding, provideSingleton);
  let box = scope._table.get(binding) as [unknown] | undefined;
  if (!box) scope._table.set(binding, (box = [scope._hooks._build(scope, binding)]));
  return box[0];
};

/**
 * One instance for each scope that asks, built with that scope's services and disposed with it.
 * @example scoped(UnitOfWork, [Api])
 */
/* @__NO_SIDE_EFFECTS__ */
export const scoped: Lifetime = (token: unknown, second?: unknown, third?: unknown) =>
  define(provideScoped, token, second, third);

export const provideTransient: Provide = (scope, binding) => scope._hooks._build(scope, binding);

/**
 * A new instance for each request, disposed with the scope that asked.
 * @example transient(Request, [BaseUrl], (url) => new Request(url))
 */
/* @__NO_SIDE_EFFECTS__ */
export const transient: Lifetime = (token: unknown, second?: unknown, third?: unknown) =>
  define(provideTransient, token, second, third);
