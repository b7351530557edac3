// A visit has a name that is the same in every attempt. So its scope is saved in the parent scope at the first attempt,
// and later attempts reuse it.

import { disposeAll } from '../../../components/scopes.js';
import type { StateKey } from '../../../core/model.js';
import { stateIn } from '../../../core/table.js';
import type { Scope } from '../../../core/types.js';
import { onCommit, scopeOf } from '../../../react/hook-state.js';
import type { HookState, Ownership } from '../../../react/model.js';
import { newScopesAround, retryCacheAt } from '../../../react/suspense/attempts.js';
import { discardedIn } from '../../../react/suspense/mount-empty-first.js';

interface SavedVisit extends Ownership {
  /** Set if React discarded an earlier attempt together with a `ServiceScope` around the visit. */
  _wasDiscarded?: boolean;
  /** The set in which this attempt has recorded its name, in case React discards it too. */
  _discarded?: Set<unknown>;
}

const savedVisitsKey: StateKey<Map<string, SavedVisit>> = {};

/** The saved visits that have no scope around them. Nothing is saved here during SSR. */
const outermostVisits = /* @__PURE__ */ new Map<string, SavedVisit>();

/**
 * Gives a new hook state the saved scope of a visit, and opens that scope at the first attempt. Returns `true` if the
 * visit must mount empty first, because the scope around it is also new in every attempt.
 */
export const resumeVisit = (state: HookState, name: string, open: () => Scope): boolean | undefined => {
  const parent = state._parent;
  const all = parent ? stateIn(scopeOf(parent), savedVisitsKey, () => new Map<string, SavedVisit>()) : outermostVisits;
  const earlier = all.get(name);
  const saved: SavedVisit = earlier ?? { _scope: open() };
  if (!earlier && newScopesAround(parent)[0]) {
    saved._discarded = discardedIn(retryCacheAt(parent));
    saved._wasDiscarded = saved._discarded.has(name);
    saved._discarded.add(name);
  }
  all.set(name, saved);
  state._ownership = saved;
  onCommit(state, all, () => {
    saved._discarded?.delete(name);
    // This visit replaces all that were waiting, so dispose those. Wait for a microtask, by which time other visits in
    // the same commit have owners and are skipped.
    const waiting = [...all.values()];
    all.clear();
    Promise.resolve().then(() => disposeAll(waiting.flatMap((each) => (each._owner ? [] : each._scope))));
  });
  return saved._wasDiscarded;
};
