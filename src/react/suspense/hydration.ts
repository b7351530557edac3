// While React hydrates, a `ServiceScope` has the same id at each try, so a retry can take over the scope of the last.

import { isSameEntry, isSameValue } from '../../components/lists.js';
import { entriesIn } from '../../core/extend/registrations.js';
import { areSame } from '../../core/extend/wrappers.js';
import { remember } from '../../core/table.js';
import type { Registration } from '../../core/types.js';
import { onCommit, scopeOf } from '../hook-state.js';
import type { HookState, Ownership, RetryCache } from '../model.js';
import { retryCacheAt, topRetryCache } from './attempts.js';
import type { FirstStep } from './mount-empty-first.js';

interface SavedScope {
  _state: HookState;
  /** Whether its latest news is that a load has ended, so that React is about to try again. */
  _isRetryDue: boolean;
}

/** The saved scopes by the `useId` of their `ServiceScope`. Two roots can have the same ids, so an id may have several. */
export type SavedScopes = Map<unknown, Map<Ownership, SavedScope>>;

const savedScopesIn = (cache: RetryCache): SavedScopes => {
  cache._hydrating ??= new Map();
  return cache._hydrating;
};

/** Keeps the scope of a hydrating cell, under which a load has begun or ended. */
export const saveForHydration = (state: HookState, isRetryDue: boolean): void => {
  const byId = savedScopesIn(retryCacheAt(state));
  const ownership = state._ownership as Ownership;
  if (ownership && !ownership._owner)
    remember(byId, state._id, () => new Map()).set(ownership, { _state: state, _isRetryDue: isRetryDue });
  onCommit(state, byId, () => forget(byId, state));
};

const forget = (byId: SavedScopes, state: HookState): void => {
  const all = byId.get(state._id);
  // A cell that could not tell which scope was its own leaves none for the others to mistake.
  if (!all?.delete(state._ownership as Ownership) || !all.size) byId.delete(state._id);
};

const entriesOf = (state: HookState): Registration[] => entriesIn(state._props?._list);

/** Two roots may differ in nothing but a `live` value, so here that value counts too. */
const isSameInput = (first: Registration, second: Registration): boolean =>
  isSameEntry(first, second) && isSameValue(first._current, second._current);

/** Gives a new cell the scope that is kept under its id. If it cannot be sure which that is, it asks for two steps. */
export const reuseSavedScope = (state: HookState): FirstStep => {
  const cache = retryCacheAt(state);
  const byId = savedScopesIn(cache);
  const all = [...(byId.get(state._id)?.values() ?? [])];
  if (!all[0]) return;
  onCommit(state, byId, () => forget(byId, state));
  // An id is certain under a committed provider. With none, a second root may have the same.
  const isCertain = cache !== topRetryCache;
  const parent = state._parent && scopeOf(state._parent);
  const [saved, other] = all.filter(
    ({ _state: old }) =>
      old._scope?.parent === parent &&
      !old._scope?.disposed &&
      (isCertain || areSame(entriesOf(old), entriesOf(state), isSameInput)),
  );
  if (!saved || other || !(isCertain || saved._isRetryDue))
    return all.some((each) => each._isRetryDue) ? 'forced' : undefined;
  state._ownership = saved._state._ownership;
  state._scope = saved._state._scope;
  // Its `live` entries and its callbacks are known by the list that it was opened with.
  state._props = saved._state._props;
};
