// The checked build's tests of `lazy`, `factory` and `entries`.

import { provideSingleton } from '../core/lifetimes.js';
import type { Dependency, Scope, TokenLike } from '../core/types.js';
import { findSharedProduct } from '../graph/needs.js';
import { heldBySingleton } from './captive.js';
import { explained } from './explained.js';
import { sharedProduct } from './messages.js';
import { currentPath } from './resolution.js';

export const checkedHandle = <A extends unknown[], R>(call: (...args: A) => R): ((...args: A) => R) =>
  heldBySingleton(provideSingleton, call);

export const checkProduct = (scope: Scope, product: Dependency, parameters: readonly TokenLike[]): void => {
  const shared = parameters.length > 0 && findSharedProduct(scope, product);
  if (shared) throw explained('INVALID', [...currentPath(), shared.name], sharedProduct(shared.name));
};
