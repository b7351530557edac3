// Keeps the value of each `live` entry in its scope, and finds that entry again in a later list.

import type { StateKey } from '../../core/model.js';
import { stateIn } from '../../core/table.js';
import type { Registration, Registrations, Scope } from '../../core/types.js';
import { type Source, tell } from './source.js';

/** A value, in an object that stays the same while the value does. */
export interface Box {
  _value: unknown;
  /** The `get` of the source that it is for. */
  _get?: () => unknown;
}

export interface LiveEntry extends Registration {
  _current: Box;
}

export interface LiveSource extends Source {
  _box: Box;
}

/** The source of an entry that a scope was opened with. Modifiers copy an entry, but not its box. */
export const sourceIn = (scope: Scope, { _current: first }: LiveEntry): LiveSource =>
  stateIn(scope, first as StateKey<LiveSource>, () => {
    const get = (): unknown => source._box._value;
    const source: LiveSource = { _box: { _value: first._value, _get: get }, _told: first._value, _get: get };
    return source;
  });

export const liveEntriesIn = (entry: Registrations, found: LiveEntry[] = []): LiveEntry[] => {
  if (Array.isArray(entry)) for (const each of entry) liveEntriesIn(each, found);
  else if ((entry as LiveEntry | undefined)?._current) found.push(entry as LiveEntry);
  return found;
};

/** Each entry's source, with its box in a later list. They are matched by token, and several of one token by order. */
export const changesIn = (scope: Scope, entries: LiveEntry[], list: Registrations): [LiveSource, Box][] => {
  const later = liveEntriesIn(list);
  return entries.map((entry) => {
    const source = sourceIn(scope, entry);
    const index = later.findIndex((each) => each._token === entry._token);
    const { _value: value } = index < 0 ? source._box : (later.splice(index, 1)[0] as LiveEntry)._current;
    return [source, Object.is(value, source._get()) ? source._box : { _value: value, _get: source._get }];
  });
};

export const apply = (changes: [LiveSource, Box][]): void => {
  for (const [source, box] of changes) source._box = box;
};

export const tellOf = (changes: [LiveSource, Box][]): void => tell(changes.map(([source]) => source));

/** Preact commits every render, so the children can have the new values at once. */
export const take = (scope: Scope, opened: Registrations, list: Registrations): (() => void) => {
  const changes = changesIn(scope, liveEntriesIn(opened), list);
  apply(changes);
  return () => tellOf(changes);
};
