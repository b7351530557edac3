// Reads declared dependencies down to bindings, without building anything.

import { provideScoped, value } from '../core/lifetimes.js';
import type { Binding, Frame } from '../core/model.js';
import type { Dependency, Scope, TokenLike } from '../core/types.js';
import { decorated, membersOf } from '../support/members.js';
import { extendScope } from '../support/overlay.js';
import { remember } from '../support/remember.js';
import { partsOf } from '../support/wrapper.js';
import { place } from './placement.js';

/** One token that a dependency comes down to. */
export interface Need {
  /** The scope that would ask. */
  _scope: Scope;
  _token: TokenLike;
  /** None if the token is missing. */
  _binding: Binding | undefined;
  /** The kinds of the wrappers on the way, outermost first. */
  _through: readonly string[];
}

/** Gives the scope in which an `owned` wrapper's dependency would be resolved. */
export type EnterOwned = (scope: Scope, wrapper: Dependency, through: readonly string[]) => Scope;

/** Stand-ins for the scopes that `owned` and `factory` would open, and the ones made from each scope. */
const probes = /* @__PURE__ */ new WeakSet<Scope>();
const probesFrom = /* @__PURE__ */ new WeakMap<Scope, Map<unknown, Scope>>();

export const isProbe = (scope: Scope): boolean => probes.has(scope);

const probe = (scope: Scope, key: unknown, make: () => Scope): Scope =>
  remember(
    remember(probesFrom, scope, () => new Map<unknown, Scope>()),
    key,
    () => {
      const made = make();
      probes.add(made);
      return made;
    },
  );

// A probe is reused where a new one would see the same services, which keeps every walk finite.
export const probeChild = (scope: Scope, tag?: unknown): Scope =>
  isProbe(scope) && !scope._home && tag === undefined
    ? scope
    : probe(scope, tag, () => Object.assign(extendScope(scope, []), { _home: undefined, tag }));

const probeArgument = (scope: Scope, token: TokenLike): Scope => {
  for (let each = scope; isProbe(each); each = each.parent as Scope) if (each._table.has(token)) return scope;
  return probe(scope, token, () => extendScope(scope, [value(token, undefined)]));
};

/** Whether a need is resolved only when a handle is called, after its holder has been built. */
export const isDeferred = (need: Need): boolean =>
  need._through.some((kind) => kind === 'lazy' || kind === 'factory' || kind === 'entries');

/** All that a binding's instance depends on. An async service declares most of it for its function. */
export const declaredDeps = ({ _registration: registration }: Binding): readonly Dependency[] => [
  ...(registration._loader?._deps ?? []),
  ...registration._deps,
];

/** `holder` is the binding whose dependency this is, if any. */
export const needsOf = (
  scope: Scope,
  dependency: Dependency,
  holder?: Frame,
  enterOwned: EnterOwned = (parent) => probeChild(parent),
  through: readonly string[] = [],
): Need[] => {
  const parts = partsOf(dependency);
  const need = (token: TokenLike, binding: Binding | undefined): Need => ({
    _scope: scope,
    _token: token,
    _binding: binding,
    _through: parts ? [...through, parts[0]] : through,
  });
  if (!parts) return [need(dependency as TokenLike, scope._hooks._find(scope, dependency, scope))];

  const [kind, first, ...rest] = parts as [string, TokenLike, ...TokenLike[]];
  const inside = (inner: Scope, child: unknown): Need[] =>
    needsOf(inner, child as Dependency, holder, enterOwned, [...through, kind]);
  switch (kind) {
    case 'all':
    case 'entries':
      return membersOf(scope, first).map((member) => need(member._registration._token, decorated(scope, member)));
    case 'optional':
      return scope.has(first) ? inside(scope, first) : [];
    case 'lazy':
      return inside(scope, first);
    case 'factory':
      return inside(rest.reduce(probeArgument, scope), first);
    case 'owned':
      return inside(enterOwned(scope, dependency, through), first);
    case 'fields':
      return rest.flatMap((child, index) => (index % 2 ? [] : inside(scope, child)));
    case 'inner':
      return holder?._inner ? [need(holder._registration._token, holder._inner)] : [];
    default:
      return [];
  }
};

/** A product of a factory that would be built once, and so see the first call's arguments only. */
export const findSharedProduct = (scope: Scope, product: Dependency): TokenLike | undefined => {
  const products = needsOf(scope, product).filter((need) => !need._through.includes('factory'));
  const shared = products.filter((need) => {
    const placement = need._binding && place(need._scope, need._binding);
    const isPerCall = need._through.includes('owned') && placement?._binding._registration._lifetime === provideScoped;
    return placement?._shared && !isPerCall;
  });
  // A list may mix shared members with new ones.
  return shared.length === products.length ? shared[0]?._token : undefined;
};
