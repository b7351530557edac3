// Checks every place and scope, and then drops the failures that unknown code may prevent.

import { outOfBudget } from '../evaluate/budget.js';
import type { Machine } from '../evaluate/machine.js';
import type { ScopeValue } from '../evaluate/values.js';
import type { Placement } from '../place/places.js';
import type { Call } from './calls.js';
import { Checker } from './checker.js';
import { type Failure, type Findings, unplaced } from './findings.js';
import { Uncertainty } from './uncertainty.js';
import { escapedScopes, reachedBy, unknownParentAbove } from './unknown-parents.js';

/** What the check knows of a build beside its code. */
export interface BuildFacts {
  calls: readonly Call[];
  hasUnreadModules: boolean;
  isServer: boolean;
}

/** Returns a function that says why a failure may not happen at run time, if there is a reason. */
const uncheckedReasonsFor = (
  machine: Machine,
  checker: Checker,
  uncertainty: Uncertainty,
  { places, openings }: Placement,
  isServer: boolean,
) => {
  const mayPrevent = (scopes: readonly ScopeValue[], { code, token }: Failure): boolean =>
    scopes.some((scope) => (token ? uncertainty.mayProvide(checker.open(scope), token) : code === 'NO_SCOPE'));
  const inPackages = [...openings];
  const unaccounted = [...inPackages, ...escapedScopes(machine, places)];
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
    if (!outsidePackages.has(place) && mayPrevent(inPackages, failure))
      return 'a package may render it inside a provider that the app passed to that package';
    if (
      outsideUnknownParents.has(place) ||
      !(mayPrevent(unaccounted, failure) || uncertainty.mayOpenScope(token) || hasUnlistedRegistration(token))
    )
      return undefined;
    demand.hiddenBy = unknownParentAbove(place);
    return 'a component above it is not known, and may open a scope';
  };
};

/** Checks the requests of every place, and the services of every scope. */
export const check = (machine: Machine, placement: Placement, facts: BuildFacts): Findings => {
  const checker = new Checker(machine, facts.calls);
  for (const place of placement.places) {
    checker.addRequests(place);
    if (place.opens) checker.addScope(place.opens, place);
  }
  for (const scope of machine.containers) checker.addScope(scope);
  const uncertainty = new Uncertainty(machine, facts.hasUnreadModules || machine.budget.isSpent);
  checker.findFailures(uncertainty);

  const { findings } = checker;
  if (findings.failures.length) {
    const reasonFor = uncheckedReasonsFor(machine, checker, uncertainty, placement, facts.isServer);
    const reasons = new Map(findings.failures.map((failure) => [failure, reasonFor(failure)]));
    for (const [{ demand }, reason] of reasons) demand.unchecked = reason ?? demand.unchecked;
    findings.failures = findings.failures.filter((failure) => !reasons.get(failure));
  }
  if (!placement.isComplete) for (const demand of findings.demands) demand.unchecked = machine.cutOff ?? outOfBudget;
  return findings;
};
