import type { Dependency, Scope } from '../core/types.js';
import { type Ask, isWrapper, type Rehearsal } from './wrapper.js';

/** Ends the rehearsal below. */
const refuse = (): never => {
  throw refuse;
};

const rehearsal: Rehearsal = { _putOff: (call) => call(), _opens: refuse };

const ask = ((scope: Scope, dependency: Dependency): unknown => {
  if (isWrapper(dependency)) return dependency._resolve(scope, ask, undefined, rehearsal);
  const binding = scope._hooks._find(scope, dependency, scope);
  return binding?._registration._lifetime?.(scope, binding) ?? refuse();
}) as Ask;

/** Whether a request, and each call that it puts off, comes down to shared services, so that the asker owns nothing. */
export const isShared = (scope: Scope, dependency: Dependency): true | undefined => {
  try {
    ask(scope, dependency);
    return true;
  } catch {
    // A fault is for the real request to report.
  }
};
