// The checked build's test of whether a hot reload has edited the list of a `<ServiceScope>`.

import { isDeclaredClass, nameOf } from '../core/name.js';
import { remember } from '../core/remember.js';
import type { Registrations } from '../core/types.js';
import { flatten, isSameList, namesIn, valuesOf } from './provide.js';

interface Prefresh {
  replaceComponent?: (...args: unknown[]) => unknown;
}

/** What the tools for hot reloading put on the global object. */
interface Tools {
  __PREFRESH__?: Prefresh;
  /** From `@vitejs/plugin-react`. */
  __registerBeforePerformReactRefresh?: (action: () => void) => void;
  __BOUGH_EDITS__?: number;
}

const watched = /* @__PURE__ */ new WeakSet<object>();

/** Whether a tool has swapped a component in this task. */
let isReloading = false;

const noteReload = (): void => {
  isReloading = true;
  setTimeout(() => (isReloading = false));
};

/** Has the page's tool for hot reloading call `noteReload`, and says whether there is one. */
const watchReloads = ({ __PREFRESH__: prefresh, __registerBeforePerformReactRefresh: onRefresh }: Tools): boolean => {
  const replace = prefresh?.replaceComponent;
  if (replace && !watched.has(prefresh)) {
    watched.add(prefresh);
    prefresh.replaceComponent = (...args) => {
      noteReload();
      return replace(...args);
    };
  }
  if (onRefresh && !watched.has(onRefresh)) {
    watched.add(onRefresh);
    onRefresh(noteReload);
  }
  return !!(prefresh ?? onRefresh);
};

/** The tokens, classes and modules of a list, which only an edit replaces with namesakes. */
const declaredIn = (provide: Registrations): unknown[] =>
  flatten(provide).flatMap(({ _token: token, _implementation: made }) =>
    [token ?? [], isDeclaredClass(made) ? made : []].flat(),
  );

/** What an edit can change in a list. A function written inline is new at each render, so its text stands for it. */
const outlineOf = (provide: Registrations): unknown[] => [
  namesIn(provide),
  ...declaredIn(provide),
  ...[...valuesOf(provide).values()].filter((given) => Object(given) !== given),
  ...flatten(provide).flatMap((entry) => [
    String(entry._effect ?? entry._implementation),
    entry._lifetime?.name,
    entry._deps?.length,
    entry._name && entry,
  ]),
];

interface Edition {
  _provide: Registrations;
  /** The count of edits to modules that hold more than components, which the Vite plugin keeps. */
  _edits: number | undefined;
}

const editions = /* @__PURE__ */ new WeakMap<object, Edition>();

/** An object that stays the same for a component until a hot reload edits its list, which needs a new scope. */
export const editionOf = (component: object, provide: Registrations): unknown => {
  if (!watchReloads(globalThis as Tools)) return undefined;
  const edits = (globalThis as Tools).__BOUGH_EDITS__;
  const edition = remember(editions, component, () => ({ _provide: provide, _edits: edits }));
  const [before, now] = [edition._provide, provide].map(isReloading ? outlineOf : declaredIn) as [unknown[], unknown[]];
  const gone = before.filter((each) => !now.includes(each)).map(nameOf);
  const isEdited = isReloading
    ? !isSameList(before, now)
    : now.some((each) => !before.includes(each) && nameOf(each) && gone.includes(nameOf(each)));
  // An edit to a helper or a setting leaves no trace in the list itself.
  const mayBeEdited = isReloading && edits !== edition._edits && provide !== edition._provide;
  edition._edits = edits;
  if (isEdited || mayBeEdited) editions.set(component, { _provide: provide, _edits: edits });
  return editions.get(component);
};
