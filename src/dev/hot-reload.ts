// The checked build's part in hot reload: a scope stays unless an edit has changed its list.
//
// The comparison of lists sees most edits. It cannot see one to a helper that a listed function calls, so the Vite plugin
// also counts the edits on the global object. A function that was made again after an edit to a service counts as changed.

import { isSameList } from '../components/lists.js';
import { entriesIn } from '../core/extend/registrations.js';
import { areSame } from '../core/extend/wrappers.js';
import type { Registration, Registrations } from '../core/types.js';

/** The Vite plugin's counts of edits: all of them, and those that may have changed a service. */
export interface Edits {
  all: number;
  services: number;
}

/** What the tools for hot reload put on the global object. */
interface Tools {
  __BOUGH_EDITS__?: Edits;
  __PREFRESH__?: { replaceComponent?: (...args: unknown[]) => unknown };
  /** From `@vitejs/plugin-react`. */
  __registerBeforePerformReactRefresh?: (action: () => void) => void;
}

const editsNow = (): Edits => (globalThis as Tools).__BOUGH_EDITS__ ?? { all: 0, services: 0 };

/** For each component or route, its list and the count of edits to services when it created its scope. */
const opened = /* @__PURE__ */ new WeakMap<object, { _list: Registrations; _edits: number }>();

/** Records the list with which a component or route creates its scope. */
export const noteList = (holder: object, list: Registrations): void => {
  opened.set(holder, { _list: list, _edits: editsNow().services });
};

/** The classes, functions and values that the user has put in a list. */
const codeIn = (list: Registrations): unknown[] =>
  entriesIn(list).flatMap((entry) => [entry._implementation, entry._value, entry._details]);

/** Whether any of a list's code has been made again since `noteList`, after an edit that may have changed what it calls. */
const mayCallEditedCode = (holder: object, list: Registrations): boolean => {
  const before = opened.get(holder);
  return before?._edits !== editsNow().services && !areSame(codeIn(before?._list), codeIn(list), Object.is);
};

/** For a route, whose list is made only when its module runs: whether an edit has changed that list since `noteList`. */
export const isListEdited = (holder: object, list: Registrations): boolean => {
  if (mayCallEditedCode(holder, list) || !isSameList(opened.get(holder)?._list, list)) return true;
  // Record the new list. Otherwise its new functions would count as changed after a later edit to some other service.
  noteList(holder, list);
  return false;
};

const watchedTools = /* @__PURE__ */ new WeakSet<object>();

/** Whether Prefresh or Fast Refresh has swapped a component in this task. */
let isReloading = false;

const noteReload = (): void => {
  isReloading = true;
  setTimeout(() => {
    isReloading = false;
  });
};

/** Makes Prefresh or Fast Refresh call `noteReload`. */
const watchReloads = ({ __PREFRESH__: prefresh, __registerBeforePerformReactRefresh: onRefresh }: Tools): void => {
  const replace = prefresh?.replaceComponent;
  if (replace && !watchedTools.has(prefresh)) {
    watchedTools.add(prefresh);
    prefresh.replaceComponent = (...args) => {
      noteReload();
      return replace(...args);
    };
  }
  if (onRefresh && !watchedTools.has(onRefresh)) {
    watchedTools.add(onRefresh);
    onRefresh(noteReload);
  }
};

/** Whether the render in progress comes from a hot reload. */
export const isHotReload = (): boolean => isReloading;

/**
 * A `ServiceScope`'s list with one extra entry, which is only compared. That entry changes after an edit that the other
 * entries do not show. An inline list is new at every render, so only a render caused by hot reload can change it.
 */
export const withEdition = (component: object, list: Registrations): Registrations => {
  watchReloads(globalThis as Tools);
  if (!opened.has(component) || (isReloading && mayCallEditedCode(component, list))) noteList(component, list);
  return [list, { _details: opened.get(component)?._edits } as Registration];
};

const editsAtCreation = /* @__PURE__ */ new WeakMap<object, number>();

/** Returns the router on screen, if `router` is being made only because an edit has run its module again. */
export const routerBeforeEdit = <R extends object>(router: R, onScreen: R | undefined): R | undefined => {
  const { all } = editsNow();
  editsAtCreation.set(router, all);
  return onScreen && editsAtCreation.get(onScreen) !== all ? onScreen : undefined;
};
