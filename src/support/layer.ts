import type { Binding } from '../core/model.js';
import type { Scope } from '../core/types.js';
import { remember } from './remember.js';

/**
 * `outer` as it stands over `inner`: with the inner's token and lifetime, and counted as registered by the
 * deeper of their two scopes. It is made once for the pair, so it caches as any binding does.
 */
export const layer = (scope: Scope, outer: Binding, inner: Binding): Binding =>
  remember((outer._layers ??= new WeakMap()), inner, (): Binding => {
    while (scope !== outer._scope && scope !== inner._scope) scope = scope.parent as Scope;
    return {
      _registration: {
        ...outer._registration,
        _token: inner._registration._token,
        _lifetime: inner._registration._lifetime,
      },
      _scope: scope,
      _inner: inner,
    };
  });
