/** The kinds of fault. `CAPTIVE` and `INVALID` are thrown by the checked build only. */
export type ErrorCode = 'MISSING' | 'CYCLE' | 'DISPOSED' | 'NO_SCOPE' | 'NOT_READY' | 'CONFIG' | 'CAPTIVE' | 'INVALID';

/**
 * Every fault that the container reports. Errors from your own constructors are never wrapped.
 * @example
 * try { scope.get(Mailer); }
 * catch (error) { if (error instanceof ContainerError) console.log(error.code, error.path); }
 */
export class ContainerError extends Error {
  override name = 'ContainerError';
  declare readonly code: ErrorCode;
  /** The token names from the first request down to the fault. */
  declare readonly path: readonly string[];

  constructor(code: ErrorCode, path: readonly string[]) {
    super(`${code}: ${CHECKED ? path.join(' > ') : path}`);
    this.path = path;
    this.code = code;
  }
}
