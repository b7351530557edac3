import { find } from '../core/bindings.js';
import type { Binding } from '../core/model.js';
import { remember } from '../core/remember.js';
import type { Registration, Scope, Token } from '../core/types.js';
import { RouteState } from './route-state.js';

/**
 * A token that counts as registered in each route's scope. That scope cannot list it, or every app with routes would
 * ship it. `register` is called for a scope when the token is first looked for there.
 */
export const routeToken = <T>(name: string, register: (scope: Scope) => Registration): Token<T> =>
  ({
    name,
    _fallback(_: Scope, asking: Scope) {
      const scope = find(asking, RouteState)?._scope;
      return (
        scope && remember(scope._table, register, (): Binding => ({ _registration: register(scope), _scope: scope }))
      );
    },
  }) as unknown as Token<T>;
