// Reads the routes of React Router, TanStack Router and their like, as objects or as elements.

import { call } from '../evaluate/calls.js';
import { attempt } from '../evaluate/give-up.js';
import { type Machine, threadFor } from '../evaluate/machine.js';
import { membersOf } from '../evaluate/members.js';
import { awaited, is, isForeign, optionsOf, type Struct, struct, type Value } from '../evaluate/values.js';
import type { Site } from '../read/sources.js';

export interface Route {
  /** What it shows round its outlet. With none, its children are shown in its place. */
  views: Value[];
  /** What it shows in place of that while it loads, or after an error. */
  standIns: Value[];
  /** What its outlet shows. */
  below: Value[];
  /** The functions that load parts of it. */
  loaders: Value[];
}

const roles: Record<string, keyof Route> = {
  element: 'views',
  Component: 'views',
  component: 'views',
  render: 'views',
  errorElement: 'standIns',
  ErrorBoundary: 'standIns',
  hydrateFallbackElement: 'standIns',
  HydrateFallback: 'standIns',
  errorComponent: 'standIns',
  pendingComponent: 'standIns',
  children: 'below',
  notFoundComponent: 'below',
};

export const isRoute = ({ members }: Struct): boolean =>
  ['element', 'Component', 'component', 'lazy'].some((key) => members.has(key)) ||
  (members.has('path') && members.has('children'));

/** Calls a function that loads part of a route, and gives what it loads. */
const loadedBy = (machine: Machine, loader: Value, site: Site): Value =>
  attempt(machine, threadFor(undefined), undefined, () => awaited(call(machine, loader, [], site)));

export const readRoute = (machine: Machine, options: Struct, site: Site): Route => {
  const route: Route = { views: [], standIns: [], below: [], loaders: [] };
  const add = ({ members }: Struct): void => {
    for (const [key, member] of members)
      if (Object.hasOwn(roles, key) && member !== undefined && member !== null)
        route[roles[key] as keyof Route].push(member);
  };
  const load = (loader: Value): Value => {
    route.loaders.push(loader);
    return loadedBy(machine, loader, site);
  };
  add(options);
  for (const lazy of optionsOf(options.members.get('lazy'))) {
    // React Router takes one function for the whole route, or one for each of its members.
    const loaded = is(lazy, 'struct') ? struct([...lazy.members].map(([key, each]) => [key, load(each)])) : load(lazy);
    for (const each of optionsOf(loaded)) {
      if (is(each, 'struct') || is(each, 'namespace')) add(membersOf(machine, each));
      else if (isForeign(each) && each.route) add(each.route);
      // What could not be loaded may open a scope round the outlet.
      else if (lazy !== undefined) route.views.push(each);
    }
  }
  return route;
};
