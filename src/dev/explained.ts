import { ContainerError, type ErrorCode } from '../core/errors.js';

/** An error whose message goes on to give the cause or the fix. */
export const explained = (code: ErrorCode, path: readonly string[], explanation: string): ContainerError => {
  const error = new ContainerError(code, path);
  error.message += path.length ? `\n${explanation}` : explanation;
  return error;
};
