// During hydration, a `ServiceScope` has the same `useId` in every attempt. So an attempt can reuse the scope of the
// previous one, and no load starts again.

import { isSameEntry, isSameValue } from '../../components/lists.js';
import { entriesIn } from '../../core/extend/registrations.js';
import { areSame } from '../../core/extend/wrappers.js';
import { remember } from '../../core/table.js';
import type { Registration } from '../../core/types.js';
import { onCommit, scopeOf } from '../hook-state.js';
import type { HookState, Ownership, RetryCache } from '../model.js';
import { retryCacheAt, topRetryCache } from './attempts.js';
import type { FirstStep } from './mount-empty-first.js';

/** The saved scopes by the `useId` of their `ServiceScope`. Two roots can have the same ids, so an id may have several. */
export type SavedScopes = Map<unknown, Map<Ownership, HookState>>;

const savedScopesIn = (cache: RetryCache): SavedScopes => {
  cache._hydrating ??= new Map();
  return cache._hydrating;
};

/**
 * Saves the scope of a hydrating `ServiceScope` for the next attempt. It is called when a load inside starts or
 * settles.
 */
export const saveForHydration = (state: HookState, isRetryDue: boolean): void => {
  const byId = savedScopesIn(retryCacheAt(state));
  state._isRetryDue = isRetryDue;
  if (state._ownership && !state._ownership._owner)
    remember(byId, state._id, () => new Map()).set(state._ownership, state);
  forgetOnCommit(byId, state);
};

const forgetOnCommit = (byId: SavedScopes, state: HookState): void =>
  onCommit(state, byId, () => {
    const all = byId.get(state._id);
    // If this state did not reuse a saved scope, forget every scope saved under its id, so that no other state takes the
    // wrong one.
    if (!all?.delete(state._ownership as Ownership) || !all.size) byId.delete(state._id);
  });

const entriesOf = (state: HookState): Registration[] => entriesIn(state._props?._registrations);

/** Compares two entries, including their `live` values, since two roots may differ in nothing else. */
const isSameInput = (first: Registration, second: Registration): boolean =>
  isSameEntry(first, second) && isSameValue(first._current, second._current);

/**
 * Gives a new state the scope that was saved under its id. If it is not certain which scope that is, it returns
 * `'forced'` when a retry is due, so that the provider mounts empty first.
 */
export const reuseSavedScope = (state: HookState): FirstStep => {
  const cache = retryCacheAt(state);
  const byId = savedScopesIn(cache);
  const all = [...(byId.get(state._id)?.values() ?? [])];
  if (!all[0]) return;
  forgetOnCommit(byId, state);
  // Ids are unique under a committed provider. Without one, another root may have the same id, so compare the lists
  // too.
  const isCertain = cache !== topRetryCache;
  const parent = state._parent && scopeOf(state._parent);
  const [saved, other] = all.filter(
    (old) =>
      old._scope?.parent === parent &&
      !old._scope?.disposed &&
      (isCertain || areSame(entriesOf(old), entriesOf(state), isSameInput)),
  );
  if (!saved || other || !(isCertain || saved._isRetryDue))
    return all.some((each) => each._isRetryDue) ? 'forced' : undefined;
  state._ownership = saved._ownership;
  state._scope = saved._scope;
  // Reuse the props too, because the scope finds its `live` entries and callbacks through the list that opened it.
  state._props = saved._props;
};
