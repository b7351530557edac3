// The errors of the container, and what happens to an error that no caller can catch.
//
// One failing disposer or listener never stops the others. Its error has one of three outcomes:
//
// 1. If a caller is waiting, the error is thrown to it: by `throwFailures` for disposers, and by `throwAny` for callbacks.
// 2. If there is no caller, as after an unmount or a navigation, `throwUncaught` reports it as an uncaught error. The
//    error of an async disposer that nobody waits for becomes an unhandled rejection.
// 3. If the caller is about to get another error, or the code only observes (`trace`), `logErrors` prints it.
//
// The one exception is in `build`. To save bytes, the lean build drops the disposers' errors when a constructor has
// disposed its own scope.

/** The `code` of a `ContainerError`. `CAPTIVE` and `INVALID` are thrown by the checked build only. */
export type ErrorCode = 'MISSING' | 'CYCLE' | 'DISPOSED' | 'NO_SCOPE' | 'NOT_READY' | 'CONFIG' | 'CAPTIVE' | 'INVALID';

/**
 * The error that the container throws when it finds a problem. An error from your own constructor is never wrapped in
 * it.
 * @example
 * try { scope.get(Mailer); }
 * catch (error) { if (error instanceof ContainerError) console.log(error.code, error.path); }
 */
export class ContainerError extends Error {
  override name = 'ContainerError';
  declare readonly code: ErrorCode;
  /** The names of the tokens, from the service that you asked for to the one that has the problem. */
  declare readonly path: readonly string[];

  constructor(code: ErrorCode, path: readonly string[]) {
    super(`${code}: ${CHECKED ? path.join(' > ') : path}`);
    this.path = path;
    this.code = code;
  }
}

/** Throws the errors of some callbacks, if there are any. A single error is not wrapped, so an error boundary can show it. */
export const throwAny = (errors: unknown[]): void => {
  if (errors.length) throw errors.length > 1 ? new AggregateError(errors) : errors[0];
};

/** Reports an error as uncaught, without interrupting the caller. */
export const throwUncaught = (error: unknown): void =>
  queueMicrotask(() => {
    throw error;
  });

/** Prints errors that must not change what the caller gets. */
export const logErrors = (errors: unknown[]): void => {
  for (const error of errors) console.error(error);
};
