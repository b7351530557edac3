// Shows the routes of a table, each at its parent's outlet, and opens the scopes that a router would.

import { remember } from '../../core/remember.js';
import { call } from '../evaluate/calls.js';
import { attempt, letGo } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { type Frame, threadFor } from '../evaluate/thread.js';
import {
  type Closure,
  computed,
  contentsOf,
  type Foreign,
  foreign,
  is,
  list,
  type Opening,
  optionsOf,
  packageData,
  type ScopeValue,
  type Struct,
  struct,
  type Value,
} from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import type { Handover, Walk } from './packages.js';
import { codeOf, providedAt, type Spot } from './places.js';
import { type Route, readRoute } from './routes.js';

/** The functions in a handler, which may be a list of middleware or an object with a `handler`. */
const functionsIn = (value: Value): Closure[] => {
  const reached = new Set([value]);
  for (const each of reached)
    if (!is(each, 'closure') && !is(each, 'unknown')) for (const inner of contentsOf(each)) reached.add(inner);
  return [...reached].filter((each) => is(each, 'closure'));
};

export class RouteTables {
  readonly #machine: Machine;
  readonly #walk: Walk;
  readonly #handover: Handover;
  readonly #routes = new Map<Struct, Route>();
  /** For each route and the scope of the route above it, its own scope and what its outlet shows. */
  readonly #visits = new Map<Route, Map<Value, [scope: ScopeValue | undefined, outlet: Value]>>();

  constructor(machine: Machine, walk: Walk, handover: Handover) {
    this.#machine = machine;
    this.#walk = walk;
    this.#handover = handover;
  }

  show(options: Struct, spot: Spot, site: Site): void {
    const route = remember(this.#routes, options, () => readRoute(this.#machine, options, site));
    for (const each of route.lazy) this.#handover.sighted.add(codeOf(each));
    const { opening } = spot;
    const [scope, outlet] = remember(
      remember(this.#visits, route, () => new Map()),
      opening?.scope,
      (): [ScopeValue | undefined, Value] => (opening ? this.#visit(route, opening, site) : this.#passOver(route)),
    );
    // What is rendered inside a route is no part of its table.
    const outer: Spot = { ...spot, outlet, opening: undefined, seen: new Set<Value>() };
    const inner = scope ? providedAt(outer, 'react', scope) : outer;
    // A router fills a layout through its outlet, and gives it no children.
    const props = struct([['children', undefined]], packageData);
    for (const each of route.view) this.#handover.hand(each, inner, site, props);
    for (const each of route.standIn) this.#handover.hand(each, outer, site, props);
    if (!route.view.length) this.#handover.hand(outlet, scope ? { ...inner, outlet: spot.outlet } : spot, site);
  }

  /** Under a router that opens no scopes, a route's list goes nowhere. */
  #passOver(route: Route): [undefined, Value] {
    this.#machine.wiring.noteUnopened(route.provide);
    return [undefined, list(route.below)];
  }

  #visit(route: Route, opening: Opening, site: Site): [ScopeValue | undefined, Value] {
    const machine = this.#machine;
    const parent = opening.scope as ScopeValue;
    const hasList = optionsOf(route.provide).some(Boolean);
    const provide = list([machine.wiring.routeValues, route.provide]);
    const own = hasList ? this.#walk.openRoute({ kind: 'scope', parent, provide, tag: 'route', site }) : undefined;
    const scope = own ?? parent;
    for (const each of route.scopeKey) this.#follow(each, parent, parent, site);
    for (const each of route.handler) this.#follow(each, opening.router.argumentWith?.(scope), scope, site);
    const outlet: Foreign = { ...foreign(route.below), opens: { scope, router: opening.router, isTop: false } };
    return [own, outlet];
  }

  #follow(handlers: Value, argument: Value, scope: ScopeValue, site: Site): void {
    const machine = this.#machine;
    for (const handler of functionsIn(handlers)) {
      const frame: Frame = { component: handler, scope, requests: [] };
      const run = (): Value => call(machine, handler, [argument, computed], site);
      // The route may have this handler only under a condition.
      letGo(
        machine,
        attempt(machine, threadFor(frame), handler, is(handlers, 'choice') ? () => machine.maybe(run) : run),
      );
      if (frame.requests.length) machine.callbacks.push(frame);
    }
  }
}
