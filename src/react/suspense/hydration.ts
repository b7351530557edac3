// While React hydrates, a `ServiceScope` has the same id at each try, so a retry can take over the scope of the last.

import { isSameEntry, isSameValue } from '../../components/lists.js';
import { entriesIn } from '../../core/extend/registrations.js';
import { areSame } from '../../core/extend/wrappers.js';
import { remember } from '../../core/table.js';
import type { Registration } from '../../core/types.js';
import { type Lease, scopeOf } from '../hook-state.js';
import type { Provider } from '../providers.js';
import type { FirstStep } from './mount-empty-first.js';
import { type RetryCache, retryCacheAt, topRetryCache } from './tries.js';

interface Kept {
  _cell: Provider;
  /** Whether its latest news is that a load has ended, so that React is about to try again. */
  _isDue: boolean;
}

const byIdOn = (shelf: RetryCache & { _hydrating?: Map<unknown, Map<Lease, Kept>> }): Map<unknown, Map<Lease, Kept>> =>
  (shelf._hydrating ??= new Map());

/** Keeps the scope of a hydrating cell, under which a load has begun or ended. */
export const keepForHydration = (cell: Provider, isDue: boolean): void => {
  const byId = byIdOn(retryCacheAt(cell));
  const lease = cell._lease as Lease;
  if (lease && !lease._owner) remember(byId, cell._id, () => new Map()).set(lease, { _cell: cell, _isDue: isDue });
  cell._onCommit = () => forget(byId, cell);
};

const forget = (byId: Map<unknown, Map<Lease, Kept>>, cell: Provider): void => {
  const all = byId.get(cell._id);
  // A cell that could not tell which scope was its own leaves none for the others to mistake.
  if (!all?.delete(cell._lease as Lease) || !all.size) byId.delete(cell._id);
};

const entriesOf = (cell: Provider): Registration[] => entriesIn(cell._props?._list);

/** Two roots may differ in nothing but a `live` value, so here that value counts too. */
const isSameInput = (first: Registration, second: Registration): boolean =>
  isSameEntry(first, second) && isSameValue(first._current, second._current);

/** Gives a new cell the scope that is kept under its id. If it cannot be sure which that is, it asks for two steps. */
export const takeOver = (cell: Provider): FirstStep => {
  const shelf = retryCacheAt(cell);
  const byId = byIdOn(shelf);
  const all = [...(byId.get(cell._id)?.values() ?? [])];
  if (!all[0]) return;
  cell._onCommit = () => forget(byId, cell);
  // An id is certain under a committed provider. With none, a second root may have the same.
  const isCertain = shelf !== topRetryCache;
  const parent = cell._parent && scopeOf(cell._parent);
  const [kept, other] = all.filter(
    ({ _cell: old }) =>
      old._scope?.parent === parent &&
      !old._scope?.disposed &&
      (isCertain || areSame(entriesOf(old), entriesOf(cell), isSameInput)),
  );
  if (!kept || other || !(isCertain || kept._isDue)) return all.some((each) => each._isDue) ? 'forced' : undefined;
  cell._lease = kept._cell._lease;
  cell._scope = kept._cell._scope;
  // Its `live` entries and its callbacks are known by the list that it was opened with.
  cell._props = kept._cell._props;
};
