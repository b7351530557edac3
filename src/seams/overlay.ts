// An overlay stands between a request and a real scope, its home. Transients are built in the
// overlay; scoped services come from the home.

import { install } from '../core/bindings.js';
import type { Registrations, Scope } from '../core/types.js';

/** An overlay on a real scope. It owns the transients built in it, and can end before its home. */
export const openOverlay = (scope: Scope): Scope =>
  scope.createScope({ _install: (overlay: Scope) => (overlay._home = scope) });

/**
 * An overlay that only adds registrations. It shares the rest of the scope's state through its
 * prototype, so that scope owns what is built, and nothing has to keep or dispose the overlay.
 */
export const extendScope = (scope: Scope, registrations: readonly Registrations[]): Scope => {
  const overlay = {
    __proto__: scope,
    parent: scope,
    _table: new Map(),
    _home: scope._home ?? scope,
  } as unknown as Scope;
  install(overlay, registrations);
  return overlay;
};

/** Stands for a child scope in a rehearsal. It has slots of its own, and its parent never hears of it. */
export const pretendChild = (scope: Scope, tag?: unknown): Scope =>
  Object.assign(extendScope(scope, []), { _home: undefined, tag });

/** Whether `extendScope` made this scope. Such a one cannot have children of its own. */
export const isExtension = (scope: Scope): boolean => scope._owned === scope.parent?._owned;

/** The nearest scope, this one included, that is no extension. */
export const realScope = (scope: Scope): Scope => (isExtension(scope) ? realScope(scope.parent as Scope) : scope);
