// A visit has a name, so its scope is kept on the scope above from its first try, and a retry takes it from there.

import { disposeAll } from '../../../components/scopes.js';
import type { StateKey } from '../../../core/model.js';
import { stateIn } from '../../../core/table.js';
import type { Scope } from '../../../core/types.js';
import { onCommit, scopeOf } from '../../../react/hook-state.js';
import type { HookState, Ownership } from '../../../react/model.js';
import { newScopesAround, retryCacheAt } from '../../../react/suspense/attempts.js';
import { discardedIn } from '../../../react/suspense/mount-empty-first.js';

interface SavedVisit extends Ownership {
  /** Set if an earlier try was dropped together with a `ServiceScope` above it. */
  _wasDiscarded?: boolean;
  /** Where that is noted for the next try. */
  _discarded?: Set<unknown>;
}

const savedVisitsKey: StateKey<Map<string, SavedVisit>> = {};

/** The visits that have no scope above them. A server keeps none. */
const outermostVisits = /* @__PURE__ */ new Map<string, SavedVisit>();

/**
 * Gives a new cell the scope of a visit, opened at its first try. It says whether the visit has to be mounted in two
 * steps, since the scope above is new at each try too.
 */
export const resumeVisit = (state: HookState, name: string, open: () => Scope): boolean | undefined => {
  const { _parent: parent } = state;
  const all = parent ? stateIn(scopeOf(parent), savedVisitsKey, () => new Map<string, SavedVisit>()) : outermostVisits;
  const saved: SavedVisit = all.get(name) ?? { _scope: open(), _owner: undefined };
  if (!all.has(name) && newScopesAround(parent)[0]) {
    saved._discarded = discardedIn(retryCacheAt(parent));
    saved._wasDiscarded = saved._discarded.has(name);
    saved._discarded.add(name);
  }
  all.set(name, saved);
  state._ownership = saved;
  onCommit(state, all, () => {
    saved._discarded?.delete(name);
    // It takes the place of any that was waiting. By the next microtask, those of this same commit have owners.
    const waiting = [...all.values()];
    all.clear();
    Promise.resolve().then(() => disposeAll(waiting.flatMap((each) => (each._owner ? [] : each._scope))));
  });
  return saved._wasDiscarded;
};
