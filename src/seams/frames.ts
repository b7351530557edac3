import { build, stack } from '../core/build.js';
import type { Binding, Table } from '../core/model.js';
import { remember } from '../core/remember.js';
import type { Registration, Scope } from '../core/types.js';

/** The outermost frame of a request. */
export interface First extends Binding {
  /** What features remember for the length of the request. */
  _notes?: Table | undefined;
  /** Set if the request was rehearsed: what to run when it is over. */
  _cleanups?: (() => void)[];
}

/** The innermost construction in progress, where the caller knows that there is one. */
export const innermost = (): Binding => stack.at(-1) as Binding;

/** A frame is a binding that other requests share, so a note goes on an heir that takes its place. */
export const noteOn = <F extends Binding>(index: number, note: Partial<F>): F =>
  (stack[index] = { __proto__: stack[index], ...note } as unknown as F);

/** The notes of the request in progress, if there is one. */
export const notes = (): Table | undefined =>
  stack[0] && ((stack[0] as First)._notes ?? noteOn<First>(0, { _notes: new Map() })._notes);

/** Calls `action` in place of a binding's construction. */
export type Pretend = (scope: Scope, binding: Binding, action: () => void) => unknown;

/** For one walk: the engine finds its cycles and names its paths, apart from any real construction under way. */
export const pretending = (): Pretend => {
  const standIns = new Map<Binding, Binding>();
  return (scope, binding, action) => {
    const { _token: token, _lifetime: lifetime } = binding._registration;
    const standIn = remember(standIns, binding, () => {
      const registration: Partial<Registration> = {
        _token: token,
        _deps: [],
        // A saved frame has no builder any more.
        _lifetime: (asking) => lifetime(asking ?? scope, binding),
      };
      return { _registration: registration } as Binding;
    });
    standIn._registration._make = action;
    return build(scope, standIn);
  };
};
