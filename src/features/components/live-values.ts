// Keeps the value of each `live` entry in its scope, and finds that entry again in a later list.

import { remember } from '../../core/remember.js';
import type { Registration, Registrations, Scope, TokenLike } from '../../core/types.js';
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

export const liveEntriesIn = (entry: Registrations): LiveEntry[] => {
  if (Array.isArray(entry)) return entry.flatMap(liveEntriesIn);
  return (entry as LiveEntry | undefined)?._current ? [entry as LiveEntry] : [];
};

/** The value of each entry in a later list. They are matched by token, and several of one token by their order. */
export const changesIn = (scope: Scope, opened: Registrations, list: Registrations): Box[] => {
  const later = liveEntriesIn(list);
  return liveEntriesIn(opened).map((entry) => {
    const box = sourceIn(scope, entry)._box;
    const index = later.findIndex((each) => each._token === entry._token);
    const value = index < 0 ? box._value : (later.splice(index, 1)[0] as LiveEntry)._current[0];
    return Object.is(value, box._value) ? box : { ...box, _value: value };
  });
};

export const apply = (changes: Box[]): void => {
  for (const box of changes) box._source._box = box;
};

export const tellOf = (changes: Box[]): void => tell(changes.map((box) => box._source));

/** Preact commits every render, so the children can have the new values at once. */
export const take = (scope: Scope, opened: Registrations, list: Registrations): (() => void) => {
  const changes = changesIn(scope, opened, list);
  apply(changes);
  return () => tellOf(changes);
};
