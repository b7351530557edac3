// Checks every place and scope, and then drops the failures that unknown code may prevent.

import { outOfBudget } from '../evaluate/budget.js';
import type { Machine } from '../evaluate/machine.js';
import type { ScopeValue } from '../evaluate/values.js';
import type { Placement } from '../place/places.js';
import type { Call } from './calls.js';
import { Checker } from './checker.js';
import { Doubt } from './doubt.js';
import { type Failure, type Findings, unplaced } from './findings.js';
import { escapedScopes, reachedBy, unknownParentAbove } from './unknown-parents.js';

/** What the check knows of a build beside its code. */
export interface Circumstances {
  calls: readonly Call[];
  hasUnreadModules: boolean;
  isServer: boolean;
}

/** Gives a function that says why a failure may not happen after all, if there is a reason. */
const excuserFor = (
  machine: Machine,
  checker: Checker,
  doubt: Doubt,
  { places, openings }: Placement,
  isServer: boolean,
) => {
  const mayCure = (scopes: readonly ScopeValue[], { code, token }: Failure): boolean =>
    scopes.some((scope) => (token ? doubt.mayProvide(checker.open(scope), token) : code === 'NO_SCOPE'));
  const handed = [...openings];
  const unaccounted = [...handed, ...escapedScopes(machine, places)];
  const outsidePackages = reachedBy(places, (link) => !link.isByPackage);
  const outsideUnknownParents = reachedBy(places, (link) => !link.unknownParent);
  /** Whether a token has a registration that is in no known scope's list. A scope that the check cannot see may list it. */
  const hasUnlistedRegistration = (token: unknown): boolean =>
    !!machine.wiring.registered.get(token)?.some(({ _site: site }) => !checker.findings.listedIn.has(site?.node));

  return (failure: Failure): string | undefined => {
    const { demand, token } = failure;
    const { place } = demand;
    if (place?.isGuess) return unplaced;
    // A service that only another build registers may never be asked for on a server, or under this condition.
    if (machine.wiring.ruledOut.has(token) && (isServer || demand.isConditional))
      return 'its service is registered under a condition that this build rules out';
    if (!place) return undefined;
    if (!outsidePackages.has(place) && mayCure(handed, failure))
      return 'a package may render it inside a scope that it was handed';
    if (
      outsideUnknownParents.has(place) ||
      !(mayCure(unaccounted, failure) || doubt.mayOpenScope(token) || hasUnlistedRegistration(token))
    )
      return undefined;
    demand.hiddenBy = unknownParentAbove(place);
    return 'a component above it is not known, and may open a scope';
  };
};

/** Checks the requests of every place, and the services of every scope. */
export const check = (machine: Machine, placement: Placement, circumstances: Circumstances): Findings => {
  const checker = new Checker(machine, circumstances.calls);
  for (const place of placement.places) {
    checker.addRequests(place);
    if (place.opens) checker.addScope(place.opens, place);
  }
  for (const scope of machine.containers) checker.addScope(scope);
  const doubt = new Doubt(machine, circumstances.hasUnreadModules || machine.budget.isSpent);
  checker.judge(doubt);

  const { findings } = checker;
  if (findings.failures.length) {
    const excuseFor = excuserFor(machine, checker, doubt, placement, circumstances.isServer);
    const excuses = new Map(findings.failures.map((failure) => [failure, excuseFor(failure)]));
    for (const [{ demand }, excuse] of excuses) demand.unchecked = excuse ?? demand.unchecked;
    findings.failures = findings.failures.filter((failure) => !excuses.get(failure));
  }
  if (!placement.isWhole) for (const demand of findings.demands) demand.unchecked = machine.cutOff ?? outOfBudget;
  return findings;
};
