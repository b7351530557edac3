import { type ComponentChildren, h, options, type VNode } from 'preact';
import { useContext, useEffect } from 'preact/hooks';
import { find } from '../../core/bindings.js';
import type { Scope } from '../../core/types.js';
import type { ComponentScope } from '../../seams/components.js';
import { RouteState } from '../../ui/route-state.js';
import { ScopeContext } from '../context.js';
import type { Instance, Options } from '../internals.js';
import { ServiceScope, type ServiceScopeProps } from '../service-scope.js';

/** Suspends until the services that its route awaits have loaded. The route's `onMount` entries then start here. */
function Awaiting(this: Instance, { children }: { children?: ComponentChildren }): ComponentChildren {
  const scope = useContext(ScopeContext) as ComponentScope;
  if (!scope._await) return children;
  const waiting = scope._await();
  if (!waiting) {
    useEffect(() => scope._mount?.(), [scope]);
    return children;
  }
  // preact-iso's boundaries do not render a nested component again. `Suspense` does, and so does a server.
  const isServer = (options as Options).__s;
  throw waiting.then(() => isServer || scope.disposed || this.__R || this.forceUpdate());
}

/**
 * The scope in which a server has already awaited a visit's services. The streaming renderer makes all inside a
 * boundary anew at a retry, but under the context of the component that suspended, so that scope is then above.
 */
const awaitedAbove = (parent: Scope | undefined, name: string): Scope | undefined => {
  for (
    let binding = (options as Options).__s && parent && find(parent, RouteState);
    binding;
    binding = binding._previous
  )
    if ((binding._instance as { key?: string }).key === name && (binding._scope as ComponentScope)._await)
      return binding._scope;
};

/** A page in its route's scope, once that has loaded what it awaits. */
export const awaiting = (
  parent: Scope | undefined,
  props: ServiceScopeProps & { key: string },
  page: ComponentChildren,
): VNode => {
  const earlier = USES.server && awaitedAbove(parent, props.key);
  const inside = h(Awaiting, null, page);
  return (earlier ? h(ScopeContext.Provider, { value: earlier }, inside) : h(ServiceScope, props, inside)) as VNode;
};
