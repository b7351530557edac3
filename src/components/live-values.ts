// Keeps the value of each `live` entry in its scope, and finds that entry again in a later list.

import { entriesIn } from '../core/extend/registrations.js';
import { remember } from '../core/remember.js';
import type { Registration, Registrations, Scope, TokenLike } from '../core/types.js';
import { type Source, tell } from './source.js';

export interface LiveEntry extends Registration {
  /** Its value is in an array, which modifiers do not copy, and by which a scope therefore knows the entry. */
  _current: [unknown];
}

/** One value of a source. It stays the same object while the value does. */
export interface Box {
  _value: unknown;
  _token: TokenLike;
  _source: LiveSource;
}

interface LiveSource extends Source {
  _box: Box;
}

/** The source of an entry that a scope was opened with. */
export const sourceIn = (scope: Scope, { _current: first, _token: token }: LiveEntry): LiveSource =>
  remember(scope._table, first, () => {
    const source = { _told: first[0], _audience: new Set(), _get: () => source._box._value } as LiveSource;
    source._box = { _value: first[0], _token: token, _source: source };
    return source;
  });

export const liveEntriesIn = (list: Registrations): LiveEntry[] =>
  (entriesIn(list) as LiveEntry[]).filter((entry) => entry._current);

/** The value of each `live` entry in a later list, which has the same entries as the one that opened the scope. */
export const changesIn = (scope: Scope, opened: Registrations, latest: Registrations): Box[] => {
  const later = liveEntriesIn(latest);
  return liveEntriesIn(opened).map((entry, position) => {
    const box = sourceIn(scope, entry)._box;
    const [value] = (later[position] as LiveEntry)._current;
    return Object.is(value, box._value) ? box : { ...box, _value: value };
  });
};

export const apply = (changes: Box[]): void => {
  for (const box of changes) box._source._box = box;
};

export const tellOf = (changes: Box[]): void => tell(changes.map((box) => box._source));

/** Preact commits every render, so the children can have the new values at once. */
export const take = (scope: Scope, opened: Registrations, latest: Registrations): (() => void) => {
  const changes = changesIn(scope, opened, latest);
  apply(changes);
  return () => tellOf(changes);
};
