// How `live` follows a list on React. React may drop a render, so a value changes only at the commit. But `useLive`
// must agree with the props of its own render, so each value also goes down in a context.

import { remember } from '../../core/remember.js';
import type { TokenLike } from '../../core/types.js';
import type { ReactApi, Rendering } from '../../seams/components.js';
import { apply, changesIn, type LiveEntry, liveEntriesIn, tellOf } from './live-values.js';

/** The `get` of a `Live`. */
export interface Getter {
  (): unknown;
  /** Set once a `ServiceScope` feeds it. The context holds the `Box` of the render in progress. */
  _context?: object;
}

/** A context for each token, since making one for each row of a list is slow. */
const contexts = /* @__PURE__ */ new WeakMap<TokenLike, object>();

interface FeedProps {
  _react: ReactApi;
  _rendering: Rendering;
  _entries: LiveEntry[];
  children?: unknown;
}

const Feed = ({ _react: react, _rendering: rendering, _entries: entries, children }: FeedProps): unknown => {
  const changes = changesIn(rendering._open(), entries, rendering._list);
  // This comes before every layout effect, but must not cause a render.
  react.useInsertionEffect(() => apply(changes));
  // This is a layout effect, of which React 18 does not warn on a server.
  react.useImperativeHandle(
    () => {},
    () => tellOf(changes),
  );
  return changes.reduce((inside, [source, box], index) => {
    const get: Getter = source._get;
    get._context = remember(contexts, (entries[index] as LiveEntry)._token, () => react.createContext(undefined));
    return react.createElement((get._context as { Provider: unknown }).Provider, { value: box }, inside);
  }, children);
};

export const feed = <C>(react: ReactApi, rendering: Rendering, children: C): C => {
  const entries = liveEntriesIn(rendering._opened);
  if (!entries[0]) return children;
  return react.createElement(Feed, { _react: react, _rendering: rendering, _entries: entries }, children) as C;
};
