// Names scopes as their authors know them: by a route's path, or by the component that opened them.

import type { Binding } from '../../core/model.js';
import { nameOf } from '../../core/name.js';
import { remember } from '../../core/remember.js';
import type { Scope } from '../../core/types.js';
import type { Holder } from '../../preact/held.js';
import type { Element } from '../../preact/internals.js';
import { ServiceScope } from '../../preact/service-scope.js';
import { RouteState } from '../../ui/route-state.js';
import { depthOf, scopeName } from '../services.js';

/** What is shown of a scope. It does not hold the scope, and its origin may be learned after the scope has opened. */
export interface ScopeItem {
  _id: number;
  _depth: number;
  _tag: string | false;
  _origin: string | undefined;
}

const items = /* @__PURE__ */ new WeakMap<Scope, ScopeItem>();
let count = 0;

export const itemOf = (scope: Scope): ScopeItem =>
  remember(items, scope, () => {
    const route = (scope._table.get(RouteState) as Binding | undefined)?._instance as RouteState | undefined;
    return {
      _id: ++count,
      _depth: depthOf(scope),
      _tag: (scope.tag !== undefined || !scope.parent) && scopeName(scope),
      _origin: route?.path,
    };
  });

export const labelOf = ({ _id: id, _tag: tag, _origin: origin }: ScopeItem): string =>
  `${[tag, origin].filter(Boolean).join(' ') || 'scope'} #${id}`;

/** A component's name, unless a minifier has left nothing of it. */
const componentName = ({ type }: Element): string | undefined => {
  const name = typeof type === 'function' ? (type.displayName ?? nameOf(type)) : undefined;
  return name && name.length > 2 && !/^(Fragment|Provider|Context|Suspense)$/.test(name) ? name : undefined;
};

/** Notes the nearest component above each `ServiceScope` in the tree that holds an element. */
export const noteOrigins = (element: Element): void => {
  while (element.__) element = element.__;
  const queue: [Element, string | undefined][] = [[element, undefined]];
  for (const [each, above] of queue) {
    const isScope = each.type === ServiceScope;
    for (const { _scope: scope } of (isScope && (each.__c as Holder | null)?._held?.filter(Boolean)) || []) {
      if (scope?.parent && above) itemOf(scope)._origin ??= `<${above}>`;
    }
    const name = isScope ? above : (componentName(each) ?? above);
    for (const child of (each.__k as (Element | null)[] | null) ?? []) if (child) queue.push([child, name]);
  }
};
