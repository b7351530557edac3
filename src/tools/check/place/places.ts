// Where components render. A place is one component, in one chain of scopes, with one set of props.

import { type Requester, type Surroundings, scopeSeenBy } from '../evaluate/thread.js';
import { is, type Opening, type ScopeValue, type UiBinding, unknownScope, type Value } from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import type { Outcome } from './pairs.js';

export interface Place extends Requester {
  /** The links from the places that render this one. A root has none. */
  sources: Link[];
  /** The scope that the component opens, if it opens one. */
  opens?: ScopeValue;
  /** The outcomes of the conditions that have picked a scope above it. */
  assumed?: readonly Outcome[];
  /** For an escaped component or element: the call that gave it to code which the check cannot read. */
  escapedAt?: Site | undefined;
  /** Set for a hook call that the check never reached. It may be dead code, so its failures are never reported. */
  isGuess?: boolean;
}

/** Says that the component at one place renders the component at another. */
export interface Link {
  from: Place;
  to: Place;
  /** The syntax node of the element that makes this link. */
  node: unknown;
  /**
   * The components whose conditions decide whether it is rendered this way. Links under the same outcomes share the
   * array.
   */
  deciders: Value[];
  /** Whether a package's component is between the two places. */
  isByPackage: boolean;
  /** An element between the two places whose component is not known. */
  unknownParent?: Site | undefined;
}

/** A position in a component's output, with the scopes and conditions around it. */
export interface Spot extends Surroundings, Pick<Link, 'from' | 'deciders' | 'isByPackage' | 'unknownParent'> {
  assumed: readonly Outcome[];
  /** Set for the routes of a router that opens scopes. */
  opening?: Opening | undefined;
  /** The routes that an outlet would show here, or `undefined` outside any route table. */
  outlet: Value;
  /** What has been shown here already. */
  seen: Set<Value>;
}

/** Every place of an app, with what the walk has learnt of its scopes. */
export interface Placement {
  places: Place[];
  /** Scopes that a package may put around anything it renders, because it was given a component that opens them. */
  openings: Set<ScopeValue>;
  /** The scopes that have no scope above them. */
  topScopes: ScopeValue[];
  /** Whether something unknown is rendered outside any scope. */
  hasUnknownAtTop: boolean;
  /** False if the budget ran out before every place was found. */
  isComplete: boolean;
}

export const spotIn = (from: Place, outlet?: Value): Spot => ({
  from,
  scope: from.scope,
  provider: from.provider,
  outlet,
  assumed: from.assumed ?? [],
  deciders: [],
  isByPackage: false,
  seen: new Set(),
});

/** The same spot, inside a scope that one binding provides. */
export const providedAt = (spot: Spot, binding: UiBinding, scope: ScopeValue | undefined): Spot => {
  const otherScope = scopeSeenBy(binding === 'react' ? 'preact' : 'react', spot);
  return { ...spot, scope, provider: { binding, otherScope }, seen: new Set() };
};

/** The same spot, below scopes that are not known. */
export const belowUnknownScopes = (spot: Spot, reason: string): Spot => ({
  ...spot,
  scope: unknownScope(reason, spot.scope),
  seen: new Set(),
});

/** The same spot, under a condition that picks among a value's options. */
export const withDeciders = (spot: Spot, value: Value): Spot =>
  is(value, 'choice') ? { ...spot, deciders: [...spot.deciders, ...value.deciders] } : spot;

/** The syntax node that made an element or a component. It identifies them across renders. */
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
