import { find } from '../core/bindings.js';
import type { Binding, StateKey } from '../core/model.js';
import { remember, stateIn } from '../core/table.js';
import type { Registration, Scope, Token } from '../core/types.js';
import { RouteState } from './state.js';

const bindingsKey: StateKey<Map<string, Binding>> = {};

/** The bindings that `routeToken` has made in a route's scope, by their tokens' names. */
export const routeBindingsIn = (scope: Scope): Map<string, Binding> => stateIn(scope, bindingsKey, () => new Map());

/**
 * A token that counts as registered in each route's scope. It is not in that scope's list, because every app with
 * routes would then ship it. `register` is called for a scope when the token is first looked for there.
 */
export const routeToken = <T>(name: string, register: (scope: Scope) => Registration): Token<T> =>
  ({
    name,
    _fallback(_: Scope, asking: Scope) {
      const scope = find(asking, RouteState)?._scope;
      if (!scope) return;
      return remember(routeBindingsIn(scope), name, (): Binding => ({ _registration: register(scope), _scope: scope }));
    },
  }) as unknown as Token<T>;
