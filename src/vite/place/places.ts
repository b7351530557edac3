// Where components render. A place is one component, in one chain of scopes, with one set of props.

import type { Frame } from '../evaluate/machine.js';
import { is, type ScopeValue, type Value } from '../evaluate/values.js';

export interface Place extends Frame {
  /** The ways by which it is rendered. A root has none. */
  sources: Link[];
  /** The scope that it opens, if it does. */
  opens?: ScopeValue;
  /** Set for a request that nothing was seen to make. It may be dead code, so it is never reported. */
  isGuess?: boolean;
}

export interface Link {
  from: Place;
  to: Place;
  /** The code of the element that makes this link. */
  node: unknown;
  /** The components whose conditions decide whether it is rendered this way. */
  deciders: Value[];
  /** Whether a package stands between the two. */
  isByPackage: boolean;
}

/** A point in what a component gives. */
export interface Spot extends Pick<Link, 'from' | 'deciders' | 'isByPackage'> {
  scope: ScopeValue | undefined;
  /** The routes that an outlet would show here, or `undefined` outside any route table. */
  outlet: Value;
  /** What has been shown here already. */
  seen: Set<Value>;
}

export interface Placement {
  places: Place[];
  /** Scopes that a package may put round anything it renders, because it was handed a component that opens them. */
  openings: Set<ScopeValue>;
  /** False if the budget ran out before every place was found. */
  isWhole: boolean;
}

export const spotIn = (from: Place, outlet?: Value): Spot => ({
  from,
  scope: from.scope,
  outlet,
  deciders: [],
  isByPackage: false,
  seen: new Set(),
});

/** The same for all values that one piece of code makes. */
export const codeOf = (value: Value): unknown => {
  if (is(value, 'element')) return value.site.node;
  return is(value, 'closure') || is(value, 'class') ? value.node : value;
};

/** A scope and those above it, innermost first. */
export const chainOf = (scope: ScopeValue | undefined): ScopeValue[] => {
  const chain: ScopeValue[] = [];
  for (let each = scope; each; each = each.parent) chain.push(each);
  return chain;
};
