// The checked build's warnings about the list of a `<ServiceScope>`: changes that restart more than the user meant to, and
// changes that the services will not see.

import { type Compared, isPlainFunction, isSameEntry, isSameValue } from '../components/lists.js';
import { depsOf, dryRun, slotOf, tokenOf } from '../core/extend/dry-run.js';
import { entriesIn, isValue } from '../core/extend/registrations.js';
import { isWrapper } from '../core/extend/wrappers.js';
import type { Binding } from '../core/model.js';
import { nameOf } from '../core/token.js';
import type { Dependency, Registration, Registrations, Scope } from '../core/types.js';
import { isHotReload } from './hot-reload.js';
import { looksOf, warnOnce } from './warnings.js';

/** The part of a `ServiceScope`'s hook state that is read here. Each new scope has a new hook state. */
interface HookState {
  _parent: unknown;
  _scope?: Scope | undefined;
}

/** What is remembered of the last scope of a `ServiceScope`. */
interface History {
  _state: HookState;
  /** The entries that the scope was opened with, each with how its value looked then. */
  _entries: Map<Registration, string | undefined>;
  /** The list of the last render. StrictMode renders with each list twice. */
  _list?: Registrations;
  /** For each token, the values that it has had in the last renders, if each of those renders changed it. */
  _streaks: Map<unknown, unknown[]>;
}

const histories = /* @__PURE__ */ new WeakMap<object, History>();

/**
 * A value counts as new at every render after this many changes in a row. The lower limit is for one that looks the
 * same.
 */
const lookAlikeLimit = 2;
const changeLimit = 10;

const labelOf = (entry: Registration): string => nameOf(entry._token) ?? entry._kind ?? 'an entry';

const without = (entries: Registration[], others: Registration[]): Registration[] =>
  entries.filter((entry) => !others.some((other) => isSameEntry(entry, other)));

/** Whether resolving some dependencies leads to one of the tokens. */
const leadsTo = (
  tokens: Set<unknown>,
  scope: Scope,
  deps: readonly Dependency[],
  holder?: Binding,
  seen = new Set(),
): boolean => {
  // An empty `all(T)` and an absent `optional(T)` ask for nothing, but they name the token.
  const names = (part: unknown): boolean => tokens.has(part) || (isWrapper(part) && part._parts.some(names));
  if (deps.some(names)) return true;
  return dryRun(scope, deps, holder).some((need) => {
    const binding = need._binding;
    if (tokens.has(tokenOf(need))) return true;
    if (!binding || seen.has(binding._registration)) return false;
    seen.add(binding._registration);
    return leadsTo(tokens, slotOf(need._scope, binding)?._scope ?? need._scope, depsOf(binding), binding, seen);
  });
};

const warnOfRestarts = (component: object, scope: Scope, kept: Registration[], changed: Registration[]): void => {
  const tokens = new Set<unknown>(changed.map((entry) => entry._token));
  const restarted = kept.filter((entry) => {
    // A value, and the `Live` of a `live` entry, have no state to lose.
    if (!entry._token || isValue(entry) || entry._current) return false;
    const slot = slotOf(scope, dryRun(scope, [entry._token])[0]?._binding);
    return slot?._built && slot._scope === scope && !leadsTo(tokens, scope, [entry._token]);
  });
  if (!restarted.length) return;
  const [cause, services] = [changed, restarted].map((entries) => [...new Set(entries.map(labelOf))].join(', '));
  warnOnce(
    component,
    `${cause} changed in the list of a <ServiceScope>, so it created a new scope. That also restarted ${services}, which ` +
      'does not depend on the change. To keep it, pass the changing value with live(), or move what changes to an inner <ServiceScope>.',
  );
};

/**
 * Warns about a value that was mutated, or is new at every render. Returns the token's streak, with the new value
 * added.
 */
const warnOfNewValue = (component: object, history: History, old: Registration, now: Registration): unknown[] => {
  const earlier = history._streaks.get(now._token) ?? [old._value];
  const looks = looksOf(now._value);
  const isLookAlike = looks !== undefined && looks === history._entries.get(old);
  // A value that comes back was not made in its render.
  const streak = earlier.includes(now._value) ? [now._value] : [...earlier, now._value].slice(-changeLimit - 1);
  const name = labelOf(now);
  if (isLookAlike && looks !== looksOf(old._value)) {
    warnOnce(
      component,
      `The object given to value(${name}, …) was mutated, so the next render's copy counts as another value, and the ` +
        '<ServiceScope> restarted. Create it once: with useState, or as a singleton() in the list.',
    );
  } else if (streak.length > (isLookAlike ? lookAlikeLimit : changeLimit)) {
    warnOnce(
      component,
      `The value of ${name} is different at every render, so its <ServiceScope> restarts every time. Create it once: ` +
        'outside the component, or with useState or useMemo. If it is meant to change, pass it with live().',
    );
  }
  return streak;
};

const warnOfUnseenFunction = (component: object, old: Registration, now: Registration): void => {
  const compared: Compared = new Map();
  if (isPlainFunction(now._value) || !isSameValue(old._value, now._value, compared)) return;
  if (![...compared.keys()].some(isPlainFunction)) return;
  warnOnce(
    component,
    `A function inside the value of ${labelOf(now)} has changed, but the services of its <ServiceScope> keep the first ` +
      'one. Give the function its own value() entry, which always calls the latest, or pass the object with live().',
  );
};

/** Warns about a list that has opened a new scope. Returns the streaks that go on. */
const warnOfChange = (component: object, history: History, entries: Registration[]): History['_streaks'] => {
  const opened = [...history._entries.keys()];
  const [removed, added] = [without(opened, entries), without(entries, opened)];
  const streaks = new Map<unknown, unknown[]>();
  for (const now of added.filter(isValue)) {
    const old = removed.find((entry) => isValue(entry) && entry._token === now._token);
    if (old) streaks.set(now._token, warnOfNewValue(component, history, old, now));
  }
  const scope = history._state._scope;
  const changed = [...removed, ...added];
  if (scope && !scope.disposed && changed.length) warnOfRestarts(component, scope, without(opened, changed), changed);
  return streaks;
};

/**
 * Called at each render of a `ServiceScope`, before a new scope opens. `component` is any object that lasts as long as the
 * component does.
 */
export const watchList = (component: object, state: HookState, list: Registrations): void => {
  const history = histories.get(component);
  const entries = entriesIn(list);
  if (history?._state !== state) {
    const isListChange = history && history._state._parent === state._parent && !isHotReload();
    histories.set(component, {
      _state: state,
      _entries: new Map(entries.map((entry) => [entry, looksOf(entry._value)])),
      _list: list,
      _streaks: isListChange ? warnOfChange(component, history, entries) : new Map(),
    });
  } else if (history._list !== list && !isHotReload()) {
    history._list = list;
    history._streaks.clear();
    for (const old of history._entries.keys()) warnOfUnseenFunction(component, old, entries.shift() as Registration);
  }
};
