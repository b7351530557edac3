// Names scopes as their authors know them: by the route, the component or the owned service that opened them.

import { isValue } from '../../core/extend/registrations.js';
import { ownedKey } from '../../core/extend/scopes.js';
import { isWrapper } from '../../core/extend/wrappers.js';
import { bindingsIn, remember } from '../../core/table.js';
import { nameOf } from '../../core/token.js';
import type { Scope } from '../../core/types.js';
import type { Element } from '../../preact/internals.js';
import type { Owner } from '../../preact/model.js';
import { ServiceScope } from '../../preact/providers.js';
import { RouteState } from '../../routing/state.js';
import { depthOf, scopeName } from '../debug/services.js';

/** The data that names a scope. It has no reference to the scope. `_origin` may be filled in after the scope opens. */
export interface ScopeItem {
  _id: number;
  _depth: number;
  _tag: string | false;
  _origin: string | undefined;
  /** The label of a scope that has neither a tag nor an origin. */
  _description: string;
}

const items = /* @__PURE__ */ new WeakMap<Scope, ScopeItem>();
let count = 0;

const dependencyName = (dependency: unknown): string | undefined =>
  isWrapper(dependency) ? (dependencyName(dependency._parts[1]) ?? dependency._parts[0]) : nameOf(dependency);

const originOf = (scope: Scope): string | undefined => {
  const route = scope._table.get(RouteState)?._instance as RouteState | undefined;
  if (route)
    return (
      route.path ??
      Object.entries(route.params ?? {})
        .map((pair) => pair.join('='))
        .join(' ')
    );
  const owned = scope._table.get(ownedKey);
  return owned && `owned ${dependencyName(owned) ?? 'service'}`;
};

/** Describes a scope by its first service, for when no route or named component has opened it. */
const describe = (scope: Scope): string => {
  const listed = bindingsIn(scope).map(([, binding]) => binding._registration);
  const name = nameOf((listed.find((each) => !isValue(each)) ?? listed[0])?._token);
  return name ? `with ${name}` : 'empty';
};

export const itemOf = (scope: Scope): ScopeItem => {
  const item = remember(
    items,
    scope,
    (): ScopeItem => ({
      _id: ++count,
      _depth: depthOf(scope),
      _tag: (scope.tag !== undefined || !scope.parent) && scopeName(scope),
      _origin: undefined,
      _description: describe(scope),
    }),
  );
  item._origin ??= originOf(scope);
  return item;
};

export const labelOf = ({ _id: id, _tag: tag, _origin: origin, _description: description }: ScopeItem): string =>
  `${[tag, origin].filter(Boolean).join(' ') || description} #${id}`;

/** A component's name, unless it is minified or belongs to Preact. */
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
    for (const { _scope: scope } of (isScope && (each.__c as Owner | null)?._states?.filter(Boolean)) || []) {
      if (scope?.parent && above) itemOf(scope)._origin ??= `<${above}>`;
    }
    const name = isScope ? above : (componentName(each) ?? above);
    for (const child of (each.__k as (Element | null)[] | null) ?? []) if (child) queue.push([child, name]);
  }
};
