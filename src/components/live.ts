// `live`: stores the value of each entry in its scope, and updates it from the list of each later render.

import { entriesIn } from '../core/extend/registrations.js';
import { remember } from '../core/table.js';
import type { Registration, Registrations, Scope, TokenLike } from '../core/types.js';
import { type LiveValues, noteLiveValues } from './scopes.js';
import { defineViews, type Live, type Source, tell } from './source.js';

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
export const sourceIn = (scope: Scope, entry: Registration): LiveSource =>
  remember(scope._table, entry._current, () => {
    const [first] = entry._current as [unknown];
    const source = { _told: first, _audience: new Set(), _get: () => source._box._value } as LiveSource;
    source._box = { _value: first, _token: entry._token, _source: source };
    return source;
  });

export const liveEntriesIn = (list: Registrations): Registration[] => entriesIn(list).filter((entry) => entry._current);

/** The value of each `live` entry in a later list, which has the same entries as the one that opened the scope. */
export const changesIn = (scope: Scope, opened: Registrations, latest: Registrations): Box[] => {
  const later = liveEntriesIn(latest);
  return liveEntriesIn(opened).map((entry, position) => {
    const box = sourceIn(scope, entry)._box;
    const [value] = (later[position] as Registration)._current as [unknown];
    return Object.is(value, box._value) ? box : { ...box, _value: value };
  });
};

export const apply = (changes: Box[]): void => {
  for (const box of changes) box._source._box = box;
};

export const notifyOf = (changes: Box[]): void => tell(changes.map((box) => box._source));

/**
 * For Preact: applies the new values at once, because Preact commits every render. Returns the function that notifies.
 */
export const applyLatest = (scope: Scope, opened: Registrations, latest: Registrations): (() => void) => {
  const changes = changesIn(scope, opened, latest);
  apply(changes);
  return () => notifyOf(changes);
};

// React may discard a render, so there a value changes only at the commit. But `useLive` must agree with the props of
// its own render, so each value is also passed down in a context.

/** The `get` of a `Live`. */
export interface Getter {
  (): unknown;
  /** Set once a `ServiceScope` has rendered the entry. The context holds the `Box` of the render in progress. */
  _context?: object;
}

/** A context for each token, since making one for each row of a list is slow. */
const contexts = /* @__PURE__ */ new WeakMap<TokenLike, object>();

/** A component that calls a function and renders the result, so that the function can use hooks. */
const Feed = ({ children }: { children: () => unknown }): unknown => children();

export const feed: LiveValues['_feed'] = (react, opened, latest, isCommitted, open, children) => {
  if (!liveEntriesIn(opened)[0]) return children;
  return react.createElement(Feed, {}, () => {
    const changes = changesIn(open(), opened, latest);
    // A scope that is not on screen yet may come from a discarded render, which had other values.
    if (!isCommitted) apply(changes);
    // An insertion effect runs before every layout effect. It must not cause a render, so it does not notify.
    react.useInsertionEffect(() => apply(changes));
    // This works as a layout effect. Unlike `useLayoutEffect`, it causes no warning during SSR on React 18.
    react.useImperativeHandle(
      () => {},
      () => notifyOf(changes),
    );
    return changes.reduce((inside: unknown, box) => {
      const get: Getter = box._source._get;
      get._context = remember(contexts, box._token, () => react.createContext(undefined));
      return react.createElement((get._context as { Provider: unknown }).Provider, { value: box }, inside);
    }, children);
  }) as typeof children;
};

/**
 * Provides a value that can change between the renders of a `ServiceScope`, without restarting the scope. In any other
 * list, the value is constant.
 * @example <ServiceScope provide={[live(User, user), singleton(Feed, [User])]}>
 */
/* @__NO_SIDE_EFFECTS__ */
export const live = <T>(token: TokenLike<Live<T>>, current: NoInfer<T>): Registration<Live<T>> => {
  noteLiveValues({ _applyLatest: applyLatest, _feed: feed });
  const entry = defineViews(token, (binding) => sourceIn(binding._scope, binding._registration));
  // The function is Bough's own, so comparing its text at each render would be wasted work.
  entry._implementation = undefined;
  entry._current = [current];
  return entry;
};
