// The checked build's tests of what is passed to the builders.

import type { ContainerError } from '../core/errors.js';
import { nameOf } from '../core/token.js';
import type { Registration, Token } from '../core/types.js';
import { explained, undefinedToken } from './messages.js';

export const invalid = (token: unknown, explanation: string): ContainerError => {
  const name = nameOf(token);
  return explained('INVALID', name ? [name] : [], explanation);
};

/** Names a wrong argument in a message. */
export const describe = (given: unknown): string => {
  if (given === null || given === undefined) return String(given);
  if (Array.isArray(given)) return 'an array';
  if (given instanceof Promise) return 'a promise';
  if (typeof given === 'string') return `the string ${JSON.stringify(given)}`;
  if (isWrapper(given)) return `${given._parts[0]}(…)`;
  return typeof given === 'object' ? 'an object' : `a ${typeof given}`;
};

export const describeTag = (tag: unknown): string => {
  if (typeof tag === 'string') return `'${tag}'`;
  return Object(tag) === tag ? (nameOf(tag) ?? '(an object)') : String(tag);
};

const isWrapper = (given: unknown): given is { _parts: string[] } =>
  typeof given === 'object' && given !== null && '_parts' in given && '_fallback' in given;

const isToken = (given: unknown): boolean =>
  typeof given === 'function' ||
  (typeof given === 'object' && given !== null && '_fallback' in given && !isWrapper(given));

const isRegistration = (given: unknown): given is Registration =>
  typeof given === 'object' && given !== null && '_install' in given;

const isClass = (given: unknown): boolean => {
  try {
    // Throws unless `given` can be called with `new`, without running it.
    Reflect.construct(Object, [], given as new () => unknown);
    return true;
  } catch {
    return false;
  }
};

/** `subject` names the argument, as in "The token given to all()". */
export const checkToken = (given: unknown, subject: string, owner?: unknown): void => {
  if (given === undefined) throw invalid(owner, undefinedToken(subject));
  if (!isToken(given))
    throw invalid(owner, `${subject} must be a class or come from token(), but is ${describe(given)}.`);
};

export const checkDependency = (given: unknown, subject: string, owner?: unknown): void => {
  if (!isWrapper(given)) checkToken(given, subject, owner);
};

export const checkDependencies = (deps: unknown, owner: unknown): void => {
  const name = nameOf(owner) ?? 'this service';
  if (!Array.isArray(deps)) {
    throw invalid(owner, `The dependencies of ${name} must be an array, such as [Logger], but are ${describe(deps)}.`);
  }
  for (const [index, dep] of deps.entries()) checkDependency(dep, `Dependency ${index + 1} of ${name}`, owner);
};

export const checkForm = (token: unknown, second: unknown, third: unknown): void => {
  checkToken(token, 'The token of a registration', typeof second === 'function' ? second : undefined);
  const name = nameOf(token);
  const refuse = (explanation: string): never => {
    throw invalid(token, explanation);
  };
  if (typeof third === 'function') checkDependencies(second, token);
  else if (typeof second === 'function') {
    if (!isClass(second)) {
      refuse(
        `${name} was given a function where a class belongs. Put a dependency list before it: (${name}, [], () => …).`,
      );
    }
    checkDependencies(third ?? [], token);
  } else if (third === undefined && isClass(token)) checkDependencies(second ?? [], token);
  else if (second === undefined) {
    refuse(`The class for ${name} is missing or undefined. Give one, and if you did, look for a circular import.`);
  } else
    refuse(
      `${name} needs a class, or a dependency list and then a function. For an existing object use value(${name}, …).`,
    );
};

const adviceForEntry = (entry: unknown): string => {
  if (entry instanceof Promise) return 'Await it first.';
  if (typeof entry === 'function')
    return 'Call a module function, and wrap a class in singleton(), scoped() or transient().';
  return 'Make each entry with value(), singleton(), scoped(), transient() or another builder, from this copy of bough-di.';
};

export const checkEntry = (entry: unknown): void => {
  if (!entry || Array.isArray(entry) || isRegistration(entry)) return;
  throw invalid(entry, `A list of registrations holds ${describe(entry)}. ${adviceForEntry(entry)}`);
};

/**
 * Checks that a modifier was given one registration. With `needsMember`, it also refuses a decorator or a composite.
 */
export const checkModified = (modifier: string, given: unknown, needsMember = false): void => {
  if (!isRegistration(given) || !given._token) {
    throw invalid(undefined, `${modifier}() takes one registration, but got ${describe(given)}. Apply it to each one.`);
  }
  if (needsMember && given._role) {
    throw invalid(given._token, `${modifier}() does not apply to a ${given._role}. Apply it to the service itself.`);
  }
};

export const checkFunction = (given: unknown, subject: string, owner?: unknown): void => {
  if (typeof given !== 'function') throw invalid(owner, `${subject} must be a function, but is ${describe(given)}.`);
};

type Default<T> = ((self: Token<T>) => Registration<T>) | undefined;

/** Checks the arguments of `token`, and returns the default with a check on its result. */
export const checkDefault = <T>(name: unknown, provideDefault: Default<T>): Default<T> => {
  if (typeof name !== 'string' || !name) {
    throw invalid(
      undefined,
      `token() needs a name for its messages, as in token('Logger'), but got ${describe(name)}.`,
    );
  }
  if (provideDefault === undefined) return undefined;
  checkFunction(provideDefault, `The default of ${name}`, { name });
  return (self) => {
    const registration = provideDefault(self);
    if (isRegistration(registration) && registration._token === self && !registration._role) return registration;
    throw invalid(
      self,
      `The default of ${name} must return one registration of that token: (self) => singleton(self, …).`,
    );
  };
};

/** `decorate` and `composite` have no form in which the token is the class. */
export const checkWrapping = (builder: string, token: unknown, second: unknown, third: unknown): void => {
  checkToken(token, `The token given to ${builder}()`);
  if (typeof second === 'function' || typeof third === 'function') return;
  throw invalid(
    token,
    `${builder}() needs a class, or a dependency list and then a function, but got ${describe(second)}.`,
  );
};

export const isScope = (given: unknown): boolean => typeof given === 'object' && given !== null && '_table' in given;

export const checkScope = (given: unknown, user: string): void => {
  if (isScope(given)) return;
  throw invalid(
    undefined,
    `${user} needs a scope, from createContainer() or createScope(), but got ${describe(given)}.`,
  );
};
