// How `live` follows a list on React. React may drop a render, so a value changes only at the commit. But `useLive`
// must agree with the props of its own render, so each value also goes down in a context.

import { remember } from '../core/remember.js';
import type { Registrations, Scope, TokenLike } from '../core/types.js';
import { apply, changesIn, liveEntriesIn, tellOf } from './live-values.js';
import type { ReactApi } from './scopes.js';

/** The `get` of a `Live`. */
export interface Getter {
  (): unknown;
  /** Set once a `ServiceScope` feeds it. The context holds the `Box` of the render in progress. */
  _context?: object;
}

/** A context for each token, since making one for each row of a list is slow. */
const contexts = /* @__PURE__ */ new WeakMap<TokenLike, object>();

/** A component that renders what a function gives, and so lends that its hooks. */
const Feed = ({ children }: { children: () => unknown }): unknown => children();

export const feed = <C>(
  react: ReactApi,
  opened: Registrations,
  latest: Registrations,
  isCommitted: unknown,
  open: () => Scope,
  children: C,
): C => {
  if (!liveEntriesIn(opened)[0]) return children;
  return react.createElement(Feed, {}, () => {
    const changes = changesIn(open(), opened, latest);
    // A scope that is not on screen yet may be left from an abandoned render, which had other values.
    if (!isCommitted) apply(changes);
    // This comes before every layout effect, but must not cause a render.
    react.useInsertionEffect(() => apply(changes));
    // This is a layout effect, of which React 18 does not warn on a server.
    react.useImperativeHandle(
      () => {},
      () => tellOf(changes),
    );
    return changes.reduce((inside: unknown, box) => {
      const get: Getter = box._source._get;
      get._context = remember(contexts, box._token, () => react.createContext(undefined));
      return react.createElement((get._context as { Provider: unknown }).Provider, { value: box }, inside);
    }, children);
  }) as C;
};
