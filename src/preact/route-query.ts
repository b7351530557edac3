import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { singleton } from '../core/lifetimes.js';
import type { Token } from '../core/types.js';
import { type Query, RouteState } from '../ui/route-state.js';
import { routeToken } from '../ui/route-token.js';
import { isSameQuery } from '../ui/visit.js';

/**
 * The query string of the nearest route with a scope, as a read-only signal. It falls silent when the user leaves.
 * @example singleton(Page, [RouteQuery], (query) => computed(() => Number(query.value.page ?? 1)))
 */
export const RouteQuery: Token<ReadonlySignal<Readonly<Record<string, string>>>> = /* @__PURE__ */ routeToken(
  'RouteQuery',
  () =>
    singleton(RouteQuery, [RouteState], (state) => {
      const read = (): Query => state.query ?? Object.fromEntries(new URLSearchParams(state.search));
      const query = signal(read());
      state._onUpdate = () => {
        if (!isSameQuery(query.peek(), read())) query.value = read();
      };
      return computed(() => query.value);
    }),
);
