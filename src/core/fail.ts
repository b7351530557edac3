import { explainedFault } from '../checks/resolution.js';
import { ContainerError, type ErrorCode } from './errors.js';
import { stack } from './stack.js';
import type { TokenLike } from './types.js';

/** Throws for a fault in the innermost construction, or at a `dependency` that it asked for. */
export const fail: (code: ErrorCode, dependency?: unknown) => never = (code, dependency) => {
  if (CHECKED) throw explainedFault(code, dependency);
  throw new ContainerError(
    code,
    [...stack.map((frame) => frame._registration._token?.name), (dependency as TokenLike)?.name].filter((name) => name),
  );
};
