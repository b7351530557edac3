// Keeps a walk over put-off calls finite. Such calls reach one service with many sets of arguments.

import type { Binding } from '../core/model.js';
import { remember } from '../core/remember.js';
import { bindingsIn } from '../core/table.js';
import type { Scope } from '../core/types.js';
import { isExtension } from './overlay.js';

/** What the extensions down to a scope add to the real one: tokens, and for each whether it is a scope of its own. */
export const addedIn = (scope: Scope): unknown[] =>
  isExtension(scope)
    ? [...addedIn(scope.parent as Scope), ...bindingsIn(scope).map(([token]) => token), !scope._home]
    : [];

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
  /** A real scope is known by its disposal list, which its extensions share. */
  const visits = new Map<unknown[], Map<unknown, unknown[]>>();
  return (scope, binding) => {
    const added = addedIn(scope);
    const inScope = remember(visits, scope._owned, () => new Map<unknown, unknown[]>());
    const always = inScope.get(identityOf(binding));
    const still = always?.filter((each) => added.includes(each)) ?? added;
    inScope.set(identityOf(binding), still);
    return still.length !== always?.length;
  };
};
