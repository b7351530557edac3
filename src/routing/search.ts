import { defineViews, type Live, type Source, tell } from '../components/source.js';
import type { Token } from '../core/types.js';
import { warnOfNoSearch } from '../dev/routes.js';
import { routeToken } from './route-token.js';
import { RouteState } from './state.js';

const follow = (state: RouteState): Source => {
  if (CHECKED && state.search === undefined) warnOfNoSearch();
  let text: string;
  let search: URLSearchParams;
  /** Returns the same object while the query stays the same, so that readers see no change. */
  const get = (): URLSearchParams => {
    const now = new URLSearchParams(state.search);
    if (text !== `${now}`) search = now;
    text = `${now}`;
    return search;
  };
  const source: Source = { _get: get, _told: get(), _audience: new Set() };
  state._onCommit = () => tell([source]);
  return source;
};

/**
 * The query string of the nearest route with a scope. Do not mutate it. To change the query, make a copy
 * and navigate to it.
 * @example const page = useLive(RouteSearch).get('page');
 */
export const RouteSearch: Token<Live<URLSearchParams>> = /* @__PURE__ */ routeToken('RouteSearch', (scope) => {
  let source: Source;
  return defineViews(RouteSearch, () => {
    source ??= follow(scope.get(RouteState));
    return source;
  });
});
