// Decides whether a failure is an error, which will happen, or a warning, which a condition may prevent.

import { remember } from '../../../core/table.js';
import { codeOf, type Link, type Place } from '../place/places.js';
import type { Demand, Failure, Findings } from './findings.js';

export interface Verdict extends Failure {
  isError: boolean;
  /** The places from a root down to the one that fails. */
  trail(): Place[];
}

/** The places from a root to `end` by links that `isOpen` allows, if there is such a way. */
const trailTo = (end: Place, isOpen: (link: Link) => boolean): Place[] | undefined => {
  const onward = new Map<Place, Place | undefined>([[end, undefined]]);
  for (const place of onward.keys()) {
    for (const link of place.sources) if (!onward.has(link.from) && isOpen(link)) onward.set(link.from, place);
    if (place.sources.length) continue;
    const trail: Place[] = [];
    for (let each: Place | undefined = place; each; each = onward.get(each)) trail.push(each);
    return trail;
  }
};

/** Decides which failures of one component's request are errors. `alike` has that request in every place. */
const severitiesOf = (alike: readonly Demand[], failures: readonly Failure[]): Verdict[] => {
  const failing = new Set(failures.map(({ demand }) => demand));
  // A place that could not be checked does not count as one where the request works.
  const working = alike.filter((each) => !failing.has(each) && !each.unchecked);
  const above = new Set(working.flatMap(({ place }) => place ?? []));
  for (const each of above) for (const { from } of each.sources) above.add(from);
  const shared = new Set([...above].map(({ component }) => codeOf(component)));
  // A condition that also leads to a place where the request works cannot be what prevents the failure.
  const onWayToWorking = new Set([...above].flatMap(({ sources }) => sources.map(({ deciders }) => deciders)));
  const isCertain = ({ deciders }: Link): boolean =>
    onWayToWorking.has(deciders) || !deciders.some((each) => shared.has(codeOf(each)));

  return failures.map((failure) => {
    const { place, isConditional } = failure.demand;
    const anyTrail = (): Place[] => (place && trailTo(place, () => true)) ?? [];
    if (!place || !working.length) return { ...failure, isError: true, trail: anyTrail };
    const certain = isConditional ? undefined : trailTo(place, isCertain);
    return { ...failure, isError: !!certain, trail: () => certain ?? anyTrail() };
  });
};

/**
 * Gives each failure its severity. A request that fails in every place is an error. One that works in some places is a
 * warning only if a condition guards each way to the failure. That condition must belong to a component which is also
 * above a place where the request works.
 */
export const withSeverity = ({ demands, failures }: Findings): Verdict[] => {
  const groupOf = ({ site, isRequest, place, dependency }: Demand): Demand[] => {
    const byComponent = remember(groups, site.node, () => new Map());
    const byDependency = remember(byComponent, isRequest && codeOf(place?.component), () => new Map());
    return remember(byDependency, dependency, (): Demand[] => []);
  };
  const groups = new Map<unknown, Map<unknown, unknown>>();
  for (const demand of demands) if (!demand.place?.isGuess) groupOf(demand).push(demand);
  const cases = new Map<unknown, Map<Demand[], Failure[]>>();
  for (const failure of failures) {
    const byGroup = remember(cases, failure.mistake, () => new Map<Demand[], Failure[]>());
    remember(byGroup, groupOf(failure.demand), (): Failure[] => []).push(failure);
  }
  return [...cases.values()].flatMap((byGroup) =>
    [...byGroup].flatMap(([alike, failed]) => severitiesOf(alike, failed)),
  );
};
