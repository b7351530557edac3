// A visit has a name, so its scope is kept on the scope above from its first try, and a retry takes it from there.

import { disposeAll } from '../../../components/scopes.js';
import type { StateKey } from '../../../core/model.js';
import { stateIn } from '../../../core/table.js';
import type { Scope } from '../../../core/types.js';
import { type HookState, type Lease, scopeOf } from '../../../react/hook-state.js';
import { lostOn } from '../../../react/suspense/mount-empty-first.js';
import { newScopesAround, retryCacheAt } from '../../../react/suspense/tries.js';

interface Kept extends Lease {
  /** Set if an earlier try was dropped together with a `ServiceScope` above it. */
  _wasLost?: boolean;
  /** Where that is noted for the next try. */
  _lost?: Set<unknown>;
}

const keptKey: StateKey<Map<string, Kept>> = {};

/** The visits that have no scope above them. A server keeps none. */
const outermostVisits = /* @__PURE__ */ new Map<string, Kept>();

/**
 * Gives a new cell the scope of a visit, opened at its first try. It says whether the visit has to be mounted in two
 * steps, since the scope above is new at each try too.
 */
export const resume = (cell: HookState, name: string, open: () => Scope): boolean | undefined => {
  const { _parent: parent } = cell;
  const all = parent ? stateIn(scopeOf(parent), keptKey, () => new Map<string, Kept>()) : outermostVisits;
  const kept: Kept = all.get(name) ?? { _scope: open(), _owner: undefined };
  if (!all.has(name) && newScopesAround(parent)[0]) {
    kept._lost = lostOn(retryCacheAt(parent));
    kept._wasLost = kept._lost.has(name);
    kept._lost.add(name);
  }
  all.set(name, kept);
  cell._lease = kept;
  cell._onCommit = () => {
    kept._lost?.delete(name);
    // It takes the place of any that was waiting. By the next microtask, those of this same commit have owners.
    const waiting = [...all.values()];
    all.clear();
    Promise.resolve().then(() => disposeAll(waiting.flatMap((each) => (each._owner ? [] : each._scope))));
  };
  return kept._wasLost;
};
