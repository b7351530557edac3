// Keeps a walk over put-off calls finite. Such calls reach one service with many sets of arguments.

import type { Binding } from '../core/model.js';
import { remember } from '../core/remember.js';
import { bindingsIn } from '../core/table.js';
import type { Scope } from '../core/types.js';
import { isExtension } from './overlay.js';

/** The real scope under any extensions, and what those add: tokens, and `true` for a scope of their own. */
export const unfold = (scope: Scope): [real: Scope, added: unknown[]] => {
  const added: unknown[] = [];
  for (; isExtension(scope); scope = scope.parent as Scope) {
    added.push(...bindingsIn(scope).map(([token]) => token), ...(scope._home ? [] : [true]));
  }
  return [scope, added];
};

/** Each rehearsal binds a call's arguments anew, so those are known by their token, and decorators over them by their list. */
export const identityOf = (binding: Binding): unknown =>
  isExtension(binding._scope)
    ? binding._registration._deps[0]
      ? binding._registration._deps
      : binding._registration._token
    : binding;

/**
 * Returns a test of whether a visit can find anything new. An argument only ever hides what lies
 * behind its token, so a visit is news only if it lacks one that all the earlier ones had.
 */
export const trackVisits = (): ((scope: Scope, binding: Binding) => boolean) => {
  const visits = new Map<Scope, Map<unknown, unknown[]>>();
  return (scope, binding) => {
    const [real, added] = unfold(scope);
    const inScope = remember(visits, real, () => new Map<unknown, unknown[]>());
    const always = inScope.get(identityOf(binding));
    const still = always?.filter((each) => added.includes(each)) ?? added;
    inScope.set(identityOf(binding), still);
    return still.length !== always?.length;
  };
};
