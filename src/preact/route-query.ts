import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { find } from '../core/bindings.js';
import { singleton } from '../core/lifetimes.js';
import type { Binding } from '../core/model.js';
import { remember } from '../core/remember.js';
import type { Scope, Token } from '../core/types.js';
import { type Query, RouteState } from '../ui/route-state.js';

const follow = (state: RouteState): ReadonlySignal<Query> => {
  const query = signal(state.query ?? {});
  state._onChange = (next) => (query.value = next);
  return computed(() => query.value);
};

/**
 * The query string of the nearest `scopedRoute`, as a read-only signal. It falls silent when the user leaves.
 * @example singleton(Page, [RouteQuery], (query) => computed(() => Number(query.value.page ?? 1)))
 */
export const RouteQuery: Token<ReadonlySignal<Readonly<Record<string, string>>>> = {
  name: 'RouteQuery',
  // It counts as a singleton of the route's scope, which cannot list it.
  _fallback(_: Scope, asking: Scope) {
    const scope = find(asking, RouteState)?._scope;
    return (
      scope &&
      remember(
        scope._table,
        follow,
        (): Binding => ({ _registration: singleton(RouteQuery, [RouteState], follow), _scope: scope }),
      )
    );
  },
} as Token<ReadonlySignal<Query>>;
