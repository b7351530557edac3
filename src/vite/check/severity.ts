// Tells a failure that will happen from one that a condition may prevent.

import { remember } from '../../core/remember.js';
import { is, type Value } from '../evaluate/values.js';
import type { Link, Place } from '../place/place.js';
import type { Demand, Failure, Findings } from './check.js';

export interface Verdict extends Failure {
  isError: boolean;
  /** The places from a root down to the one that fails. */
  trail: Place[];
}

const identityOf = (component: Value): unknown => (is(component, 'closure') ? component.node : component);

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

/**
 * A request that fails everywhere is an error. So is one that fails in some places, unless each way there
 * has a condition of a component that is also on the way to a place where it works.
 */
export const weigh = ({ demands, failures }: Findings): Verdict[] => {
  const failing = new Map<unknown, Set<Demand>>();
  const bySite = new Map<unknown, Demand[]>();
  for (const demand of demands) remember(bySite, demand.site.node, (): Demand[] => []).push(demand);
  for (const { omission, demand } of failures) remember(failing, omission, () => new Set<Demand>()).add(demand);

  return failures.map((failure) => {
    const { demand, omission } = failure;
    const { place } = demand;
    if (!place) return { ...failure, isError: true, trail: [] };
    const isAlike = (other: Demand): boolean =>
      !demand.isHook || identityOf(other.place?.component) === identityOf(place.component);
    const sound =
      bySite.get(demand.site.node)?.filter((other) => isAlike(other) && !failing.get(omission)?.has(other)) ?? [];
    const above = new Set(sound.flatMap((other) => other.place ?? []));
    for (const each of above) for (const { from } of each.sources) above.add(from);
    const shared = new Set([...above].map(({ component }) => identityOf(component)));

    // A condition on the way to both kinds of place does not tell them apart.
    const isCertain = ({ to, deciders }: Link): boolean =>
      above.has(to) || !deciders.some((each) => shared.has(identityOf(each)));
    const certain = sound.length && demand.isConditional ? undefined : trailTo(place, isCertain);
    return { ...failure, isError: !!certain, trail: certain ?? trailTo(place, () => true) ?? [] };
  });
};
