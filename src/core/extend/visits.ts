// Keeps a walk over put-off calls finite. Such calls reach one service with many sets of arguments.

import type { Binding } from '../model.js';
import { remember } from '../remember.js';
import { bindingsIn } from '../table.js';
import type { Scope } from '../types.js';
import { isCallScope } from './overlay.js';

/** For each call scope from the real scope down to this one: its arguments' tokens, then `true` if it stands for a child. */
export const addedIn = (scope: Scope): unknown[] =>
  isCallScope(scope)
    ? [...addedIn(scope.parent as Scope), ...bindingsIn(scope).map(([token]) => token), !scope._home]
    : [];

/**
 * What stays the same of a binding from one rehearsal to the next. A call's arguments are bound anew each time,
 * so an argument is known by its token, and a decorator over one by its list of dependencies.
 */
export const identityOf = (binding: Binding): unknown => {
  if (!isCallScope(binding._scope)) return binding;
  const { _deps: deps, _token: token } = binding._registration;
  return deps.length ? deps : token;
};

/**
 * Returns a test of whether a binding has to be walked again. A factory's argument replaces a registration, so a walk
 * with that argument skips the registration's dependencies. Another walk can therefore reach more only if it lacks an
 * argument that every earlier walk had.
 */
export const trackVisits = (): ((scope: Scope, binding: Binding) => boolean) => {
  /** A real scope is known by its disposal list, which its call scopes share. */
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
