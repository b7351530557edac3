// Reads a route, whether it is an object, an element's props or a router's own object.

import { call } from '../evaluate/calls.js';
import { tryToFollow } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { membersOf } from '../evaluate/members.js';
import type { Role } from '../evaluate/routers.js';
import { threadFor } from '../evaluate/thread.js';
import {
  awaited,
  is,
  isForeign,
  mapOptions,
  oneOf,
  optionsOf,
  type Struct,
  struct,
  type Value,
} from '../evaluate/values.js';
import type { Site } from '../read/sources.js';

export interface Route extends Record<Exclude<Role, 'settings'>, Value[]> {
  /** The route's registrations, if it has any. */
  provide: Value;
  scopeKey: Value[];
  /** Whether it is the root of a tree whose other routes name their parents. */
  isRoot: boolean;
}

const isPresent = (value: Value): boolean => value !== undefined && value !== null;

export const readRoute = (machine: Machine, options: Struct, site: Site): Route => {
  const route: Route = {
    view: [],
    fallback: [],
    notFound: [],
    shell: [],
    below: [],
    lazy: [],
    handler: [],
    provide: undefined,
    scopeKey: [],
    isRoot: !options.members.has('getParentRoute'),
  };
  /** Calls a function that loads part of the route, and gives what it loads. */
  const load = (loader: Value): Value => {
    route.lazy.push(loader);
    return tryToFollow(machine, threadFor(undefined), undefined, () => awaited(call(machine, loader, [], site)));
  };
  const listIn = (module: Value): Value =>
    is(module, 'namespace') || is(module, 'struct') ? membersOf(machine, module).members.get('provide') : module;

  const addSettings = (settings: Value): void => {
    const given = (key: string): Value =>
      mapOptions(settings, (each) => (is(each, 'struct') ? each.members.get(key) : undefined));
    const provide = mapOptions(given('provide'), (each) =>
      is(each, 'closure') ? mapOptions(load(each), listIn) : each,
    );
    if (provide) route.provide = route.provide ? oneOf([route.provide, provide]) : provide;
    if (given('scopeKey')) route.scopeKey.push(given('scopeKey'));
  };
  const addLazy = (lazy: Value): void => {
    const loaded = is(lazy, 'struct') ? struct([...lazy.members].map(([key, each]) => [key, load(each)])) : load(lazy);
    for (const each of optionsOf(loaded)) {
      if (is(each, 'struct') || is(each, 'namespace')) add(membersOf(machine, each), true);
      else if (isForeign(each) && each.route) add(each.route, true);
      else {
        // A chunk that the check cannot read may have a list, or open a scope around the outlet.
        route.view.push(each);
        route.provide ??= each;
      }
    }
  };
  const add = (part: Struct, isLoaded: boolean): void => {
    addSettings(part);
    // A spread of something unknown may hold a list.
    if (part.rest && !part.members.has('provide')) route.provide ??= part.rest;
    for (const [key, member] of part.members) {
      const role = machine.routers.find(({ roles }) => Object.hasOwn(roles, key))?.roles[key];
      if (!role || !isPresent(member)) continue;
      if (role === 'settings') addSettings(member);
      else if (role !== 'lazy') route[role].push(member);
      else if (!isLoaded) optionsOf(member).filter(isPresent).forEach(addLazy);
    }
  };
  add(options, false);
  return route;
};
