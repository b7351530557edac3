// The test that a factory's arguments reach its product, for the checked build and `verify`.

import { dryRun, type Need, slotOf, tokenOf } from '../core/extend/dry-run.js';
import { isCallScope } from '../core/extend/scopes.js';
import type { Binding } from '../core/model.js';
import type { Dependency, Scope } from '../core/types.js';
import { sharedProduct } from './messages.js';
import { explainedFault } from './resolution.js';

/** Finds the factory products that are shared. Each is built once, so it would see only the first call's arguments. */
export const sharedProducts = (needs: readonly Need[]): Need[] => {
  const calls = new Map<unknown, Need[]>();
  for (const need of needs) {
    const args = need._calls.filter(Boolean).at(-1);
    if (args?.length) calls.set(args, [...(calls.get(args) ?? []), need]);
  }
  const isShared = (need: Need): boolean => {
    const slot = slotOf(need._scope, need._binding);
    return !!slot && !isCallScope(slot._scope);
  };
  // A list may mix shared members with new ones.
  return [...calls.values()].flatMap((products) => (products.every(isShared) ? (products[0] as Need) : []));
};

export const checkProduct = (scope: Scope, factory: Dependency, holder: Binding | undefined): void => {
  const [shared] = sharedProducts(dryRun(scope, [factory], holder));
  if (shared) throw explainedFault('INVALID', tokenOf(shared), sharedProduct(tokenOf(shared).name));
};
