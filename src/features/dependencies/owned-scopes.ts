// Opens the scope in which `owned` builds its value.

import { install } from '../../core/bindings.js';
import { fail, stack } from '../../core/build.js';
import { within } from '../../core/extend/frames.js';
import { isCallScope, realScope } from '../../core/extend/scopes.js';
import type { Binding, StateKey } from '../../core/model.js';
import { bindingsIn } from '../../core/table.js';
import type { Registration, Scope } from '../../core/types.js';

/** Why `owned` opened a scope: who asked, and for which service. */
interface Origin {
  _asker: Scope;
  _holder: Registration | undefined;
}

/** A scope keeps its origin only until its value has been built. */
export const originKey: StateKey<Origin> = {};

/** Whether a service is already waiting for the value of this scope, or of one that led to it. */
const isOpenedFor = (scope: Scope, holder: Registration | undefined): boolean => {
  const origin = scope._table.get(originKey);
  return !!origin && (origin._holder === holder || isOpenedFor(origin._asker, holder));
};

/**
 * A cycle through `fromParent` leaves no chain of origins to find it by. So a token that is on the build stack this many
 * times counts as a cycle too.
 */
const repeatLimit = 40;

/**
 * Throws for a cycle through `owned`. `build` cannot find one, because it looks for one binding twice in the same
 * scope, and `owned` creates a new scope each time.
 */
const refuseCycle = (asking: Scope, holder: Registration | undefined): void => {
  const building = stack.map((frame) => frame._registration);
  const repeats = building.filter((each) => each._token && each._token === holder?._token).length;
  if (!isOpenedFor(asking, holder) && repeats < repeatLimit) return;
  const firstRepeat = building.findIndex((each, index) => building.indexOf(each) < index);
  if (firstRepeat > 0) within(stack.slice(0, firstRepeat + 1), () => fail('CYCLE'));
};

/** The arguments of the factory calls that a scope stands for, outermost first. */
const argumentsOf = (scope: Scope): Registration[] =>
  isCallScope(scope)
    ? [...argumentsOf(scope.parent as Scope), ...bindingsIn(scope).map(([, binding]) => binding._registration)]
    : [];

/**
 * Creates the child scope. In a factory call, it is a child of the real scope, and the call's arguments are installed
 * in it.
 */
export const openOwned = (asking: Scope, holder: Binding | undefined): Scope => {
  refuseCycle(asking, holder?._registration);
  const child = realScope(asking).createScope();
  install(child, argumentsOf(asking));
  child._table.set(originKey, { _asker: asking, _holder: holder?._registration });
  return child;
};
