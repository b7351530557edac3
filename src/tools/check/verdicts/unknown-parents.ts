// The check assumes that a component which it cannot read renders its children in place. This file finds the requests
// for which that may be wrong, and the code that keeps each of them from being checked.

import { remember } from '../../../core/table.js';
import type { Machine } from '../evaluate/machine.js';
import type { ScopeValue } from '../evaluate/values.js';
import { chainOf, type Link, type Place } from '../place/places.js';
import type { Site } from '../read/sources.js';

/** The places that can be reached from a root through links that `isOpen` accepts. */
export const reachedBy = (places: readonly Place[], isOpen: (link: Link) => boolean): Set<Place | undefined> => {
  const below = new Map<Place, Place[]>();
  for (const { sources } of places)
    for (const link of sources) if (isOpen(link)) remember(below, link.from, (): Place[] => []).push(link.to);
  const reached = new Set([...below.keys(), ...places].filter(({ sources }) => !sources.length));
  for (const place of reached) for (const each of below.get(place) ?? []) reached.add(each);
  return reached;
};

/** Searches upwards from a place, nearest first, for one at which `siteOf` gives a site. */
const nearest = (first: Place, siteOf: (place: Place) => Site | undefined): Site | undefined => {
  const reached = new Set([first]);
  for (const place of reached) {
    const site = siteOf(place);
    if (site) return site;
    for (const { from } of place.sources) reached.add(from);
  }
};

/** The nearest element above a place whose component is not known. */
export const unknownParentAbove = (place: Place): Site | undefined =>
  nearest(place, ({ sources }) => sources.find((link) => link.unknownParent)?.unknownParent);

/** The call by which the nearest escaped component above a place has escaped. */
export const escapeAbove = (place: Place): Site | undefined => nearest(place, ({ escapedAt }) => escapedAt);

/** The scopes that escaped components open. An unknown component may be any of those components. */
export const escapedScopes = ({ unknownScopes }: Machine, places: readonly Place[]): ScopeValue[] =>
  places.flatMap(({ opens, scope }) => (opens && chainOf(scope).includes(unknownScopes) ? opens : []));
