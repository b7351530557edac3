// The checked build's care for a router's scopes under hot reload: a scope stays unless an edit has changed its list.

import { isDeclaredClass } from '../core/name.js';
import type { Registrations } from '../core/types.js';
import { fieldsOf } from './fields.js';
import { flatten, isSameList } from './provide.js';

/** The Vite plugin counts the edits here: all of them, and those of files that have no component. */
interface Counts {
  __BOUGH_UPDATES__?: { all: number; services: number };
}

const countsNow = (): { all: number; services: number } => ({
  all: 0,
  services: 0,
  ...(globalThis as Counts).__BOUGH_UPDATES__,
});

const editsAtBirth = /* @__PURE__ */ new WeakMap<object, number>();

/** Gives the router on the page, if a new one takes its place only because of an edit. */
export const heirOf = <R extends object>(router: R, onPage: R | undefined): R | undefined => {
  const { all } = countsNow();
  editsAtBirth.set(router, all);
  return onPage && editsAtBirth.get(onPage) !== all ? onPage : undefined;
};

const lists = /* @__PURE__ */ new WeakMap<object, [list: Registrations, serviceEdits: number]>();

export const noteList = (visit: object, list: Registrations): unknown => lists.set(visit, [list, countsNow().services]);

/** A wrapper such as `lazy(T)` is new each time that its file runs. */
const partsOf = (dependency: unknown): unknown[] =>
  (typeof dependency === 'object' && (dependency as { _parts?: unknown[] } | null)?._parts?.flatMap(partsOf)) || [
    dependency,
  ];

/** What stays the same of an entry when its file runs again. With `isLoose`, a function is known by its text. */
const outlineOf = (entry: ReturnType<typeof flatten>[number], isLoose: boolean): unknown[] => {
  const made = entry._effect ?? entry._implementation;
  if (entry._name) return [entry];
  const given = '_instance' in entry ? (isLoose ? [...fieldsOf(entry._instance)] : [entry._instance]) : undefined;
  if (typeof entry._instance === 'function') given?.push(String(entry._instance));
  return [
    entry._token,
    entry._lifetime,
    String(entry._install),
    ...(entry._deps ?? []).flatMap(partsOf),
    ...((entry as { _loader?: typeof entry })._loader?._deps ?? []).flatMap(partsOf),
    ...(given ?? [isLoose && !isDeclaredClass(made) ? String(made) : made]),
  ];
};

export const isListEdited = (visit: object, list: Registrations): boolean => {
  const [opened, serviceEdits] = lists.get(visit) ?? [];
  if (opened === list) return false;
  // An edit to a helper leaves no trace in the text of a function that calls it.
  const isLoose = serviceEdits === countsNow().services;
  const [before, now] = [opened, list].map((each) => flatten(each).flatMap((entry) => outlineOf(entry, isLoose)));
  if (!isSameList(before as unknown[], now as unknown[])) return true;
  noteList(visit, list);
  return false;
};
