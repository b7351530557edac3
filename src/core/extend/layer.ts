import type { Binding } from '../model.js';
import { remember } from '../remember.js';
import type { Scope } from '../types.js';

export interface Layer extends Binding {
  /** The binding that it stands over. */
  _inner?: Binding | undefined;
  /** The layers that this binding has put over others. */
  _layers?: WeakMap<Binding, Layer>;
}

/**
 * `outer` as it stands over `inner`: with the inner's token and lifetime, and counted as registered by the
 * deeper of their two scopes. It is made once for the pair, so it has slots as any binding does.
 */
export const layer = (scope: Scope, outer: Layer, inner: Binding): Layer =>
  remember((outer._layers ??= new WeakMap()), inner, (): Layer => {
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
