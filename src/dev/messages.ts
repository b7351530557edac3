// The text that explains each error and how to fix it. The lean build ships it only with `verify`.

import { ContainerError, type ErrorCode } from '../core/errors.js';

/** `detail` is what the path does not tell: a look-alike of a missing token, a tag, or the misuse. */
export const explain = (code: ErrorCode, path: readonly string[], detail?: string): string => {
  const last = path.at(-1);
  const neededBy = path.length > 1 ? `, which ${path.at(-2)} needs` : '';
  switch (code) {
    case 'MISSING':
      return (
        `Nothing is registered for ${last}${neededBy}. Register it in the scope that asks for it, or in a scope around that one` +
        (neededBy
          ? `, or depend on optional(${last}). A singleton gets its dependencies only from the scope that registered it and the scopes around that one.`
          : `, or ask for optional(${last}).`) +
        (detail ? ` ${detail}` : '')
      );
    case 'CYCLE':
      return (
        `${last} needs itself. Wrap one dependency on this path in lazy() and call it after construction, ` +
        'or move what the services share into a service of its own.'
      );
    case 'DISPOSED':
      return (
        `${last ? `${last} was requested from` : 'Something used'} a scope that has been disposed. ` +
        'Cancel pending work with scopeSignal, which aborts when the scope is disposed, or use a scope that lives longer.'
      );
    case 'NO_SCOPE':
      return last
        ? `No scope has the tag ${detail} that scopedTo() asks for on ${last}${neededBy}. Resolve it inside a scope ` +
            'that has this tag. That must be the scope that registered it, or a scope inside that one.'
        : 'This component has no scope. Render it inside <ServiceScope> or <ServiceProvider>. If it is inside one, the ' +
            'hook and the provider come from different imports: under scopedRouter() or a scope from bough-di/react, ' +
            'import the hook from bough-di/react, not bough-di/preact.';
    case 'NOT_READY':
      return (
        `The async service ${last}${neededBy}${neededBy && ','} has not been loaded. ` +
        `First await getAsync(scope, ${path[0]}), or use useAsyncService in a component.`
      );
    case 'CAPTIVE':
      return (
        `A singleton of the root scope depends on the scoped service ${last}, so it would use the root's instance ` +
        `whichever scope asks. Make that singleton scoped, make ${last} a singleton, or depend on owned(${last}).`
      );
    default:
      return detail ?? '';
  }
};

export const undefinedToken = (subject: string): string =>
  `${subject} is undefined. This is usually a circular import: move the token to a file that imports no services.`;

export const sharedProduct = (name: string): string =>
  `factory(${name}, …) takes arguments, but ${name} is shared, so every call after the first would ignore them. ` +
  `Make ${name} transient, or use factory(owned(${name}), …) for a scoped one.`;

export const keyless = 'requestedKey is for the dependencies of a keyed service. Ask for it with keyed(Token, key).';

export const everyKey =
  'anyKey() stands for every key, so it cannot be resolved. Ask for keyed(Token, key), or for all(anyKey(Token)).';

export const eagerAsync = (path: readonly string[]): string =>
  `${path[0]} is eager, so it is built before ${path.at(-1)} can load. Drop eager(), and call getAsync() at start-up.`;

/** An error whose message goes on to give the cause or the fix. */
export const explained = (code: ErrorCode, path: readonly string[], explanation: string): ContainerError => {
  const error = new ContainerError(code, path);
  error.message += path.length ? `\n${explanation}` : explanation;
  return error;
};
