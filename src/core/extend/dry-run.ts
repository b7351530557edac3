// A dry run finds out what a request needs, without building anything. It runs the real lookup and the real wrappers,
// and stops at each service, so no constructor runs and no slot is filled.

import type { Binding, Slot } from '../model.js';
import { bindingsIn, remember } from '../table.js';
import type { Dependency, Scope, TokenLike } from '../types.js';
import { hasWrappers } from './flags.js';
import { bindingOf } from './frames.js';
import { isCallScope } from './scopes.js';
import { type Ask, isWrapper, type Wrapper } from './wrappers.js';

/** One service that a dependency list resolves to, once its wrappers have run. */
export interface Need {
  /** The scope that would ask. */
  _scope: Scope;
  _dependency: Dependency;
  /** It is `undefined` if the token is missing. */
  _binding: Binding | undefined;
  /** The wrappers on the way, outermost first. */
  _through: readonly Wrapper[];
  /**
   * One item for each deferred call on the way to the service, such as that of `lazy` or `factory`. For a factory, the
   * item is the tokens of its arguments. If the array is empty, the service is needed before its dependant is built.
   */
  _calls: readonly (readonly TokenLike[] | undefined)[];
}

export const tokenOf = (need: Need): TokenLike =>
  need._binding?._registration._token ?? (need._dependency as TokenLike);

/** All that a binding's instance depends on. */
export const depsOf = (binding: Binding): readonly Dependency[] => [
  ...(binding._registration._loader?._deps ?? []),
  ...binding._registration._deps,
];

/** What resolving `deps` in a scope would ask for, in order. `holder` is the binding that they belong to. */
export const dryRun = (scope: Scope, deps: readonly Dependency[], holder?: Binding, isAhead?: boolean): Need[] => {
  const needs: Need[] = [];
  let calls: Need['_calls'] = [];
  const askThrough = (through: Need['_through']): Ask =>
    ((asking, dependency) => {
      if (hasWrappers && isWrapper(dependency)) {
        dependency._resolve(asking, askThrough([...through, dependency]), holder, {
          _defer(call, args) {
            calls = [...calls, args];
            call();
            calls = calls.slice(0, -1);
          },
          _isAhead: !calls.length && isAhead,
        });
      } else {
        const binding = asking._hooks._find(asking, dependency, asking);
        needs.push({ _scope: asking, _dependency: dependency, _binding: binding, _through: through, _calls: calls });
      }
    }) as Ask;
  for (const dependency of deps) askThrough([])(scope, dependency);
  return needs;
};

/**
 * The slot that would answer a request. It is `undefined` for a new instance, and `null` if the lifetime finds no
 * scope.
 */
export const slotOf = (scope: Scope, binding: Binding | undefined): Slot | undefined | null => {
  try {
    return binding?._registration._lifetime?.(scope, binding);
  } catch {
    return null;
  }
};

/** The slot that a frame on the stack is filling. */
export const slotOfFrame = (frame: Binding): Slot | undefined | null =>
  slotOf(frame._builder as Scope, bindingOf(frame));

// Deferred calls can reach one service with many sets of arguments. The functions below keep a walk over them finite.

/**
 * What the call scopes between the real scope and this one add. Each gives the tokens of its arguments, and then a
 * boolean that is `true` if it came from `pretendChild`.
 */
export const addedIn = (scope: Scope): unknown[] =>
  isCallScope(scope)
    ? [...addedIn(scope.parent as Scope), ...bindingsIn(scope).map(([token]) => token), !scope._home]
    : [];

/**
 * An identity for a binding that stays the same from one dry run to the next. A call's arguments get new bindings each
 * time, so an argument is identified by its token, and a decorator of an argument by its list of dependencies.
 */
export const identityOf = (binding: Binding): unknown => {
  if (!isCallScope(binding._scope)) return binding;
  const { _deps: deps, _token: token } = binding._registration;
  return deps.length ? deps : token;
};

/**
 * Returns a test of whether a binding has to be walked again. A factory's argument replaces a registration, so a walk
 * with that argument skips the registration's dependencies. Another walk can therefore reach more only if it lacks an
 * argument that every earlier walk had.
 */
export const trackWalks = (): ((scope: Scope, binding: Binding) => boolean) => {
  /** The key is a real scope's disposal list, because its call scopes share that list. */
  const walks = new Map<unknown[], Map<unknown, unknown[]>>();
  return (scope, binding) => {
    const added = addedIn(scope);
    const inScope = remember(walks, scope._owned, () => new Map<unknown, unknown[]>());
    const always = inScope.get(identityOf(binding));
    const still = always?.filter((each) => added.includes(each)) ?? added;
    inScope.set(identityOf(binding), still);
    return still.length !== always?.length;
  };
};
