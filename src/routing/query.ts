import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { singleton } from '../core/lifetimes.js';
import type { Token } from '../core/types.js';
import { routeToken } from './route-token.js';
import { RouteState } from './state.js';

/**
 * The query string of the nearest route with a scope, as a read-only signal. It stops updating when the user
 * leaves that route.
 * @example singleton(Page, [RouteQuery], (query) => computed(() => Number(query.value.page ?? 1)))
 */
export const RouteQuery: Token<ReadonlySignal<Readonly<Record<string, string>>>> = /* @__PURE__ */ routeToken(
  'RouteQuery',
  () =>
    singleton(RouteQuery, [RouteState], (state) => {
      const search = signal(state.search);
      state._onUpdate = () => {
        search.value = state.search;
      };
      return computed(() => Object.fromEntries(new URLSearchParams(search.value)));
    }),
);
