// Shows the routes of a table, each at its parent's outlet, and opens the scopes that a router would.

import { remember } from '../../../core/table.js';
import { call } from '../evaluate/calls.js';
import { markEscaped, tryToFollow } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { type Requester, threadFor } from '../evaluate/thread.js';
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
import { calleeName } from '../read/syntax.js';
import type { PackageContent, Walk } from './packages.js';
import { belowUnknownScopes, codeOf, providedAt, type Spot } from './places.js';
import { type Route, readRoute } from './routes.js';

/** The functions in a handler, which may be a list of middleware or an object with a `handler`. */
const functionsIn = (value: Value): Closure[] => {
  const reached = new Set([value]);
  for (const each of reached)
    if (!is(each, 'closure') && !is(each, 'unknown')) for (const inner of contentsOf(each)) reached.add(inner);
  return [...reached].filter((each) => is(each, 'closure'));
};

/** What the check knows of a visit to one route, under one parent scope. */
interface Visit {
  /** Its own scope, if it opens one. */
  scope: ScopeValue | undefined;
  /** What its outlet shows. */
  outlet: Value;
}

/** Shows a route's not-found page in place of its view. */
type ShowNotFound = () => void;

/** The props of a route's component. It has no children, because a router renders child routes through the outlet. */
const routeProps = (): Struct => struct([['children', undefined]], packageData);

export class RouteTables {
  readonly #machine: Machine;
  readonly #walk: Walk;
  readonly #packages: PackageContent;
  readonly #routes = new Map<Struct, Route>();
  /** The visits of each route, by the scope of the route above it. */
  readonly #visits = new Map<Route, Map<Value, Visit>>();
  /** For each route that has a shell, the same route without it. */
  readonly #insideShell = new Map<Struct, Struct>();
  /** For the routes at each outlet, the nearest not-found page above them. */
  readonly #notFoundAbove = new Map<Opening, ShowNotFound | undefined>();
  #usesNotFound: boolean | undefined;

  constructor(machine: Machine, walk: Walk, packages: PackageContent) {
    this.#machine = machine;
    this.#walk = walk;
    this.#packages = packages;
  }

  show(options: Struct, spot: Spot, site: Site): void {
    const route = remember(this.#routes, options, () => readRoute(this.#machine, options, site));
    for (const each of route.lazy) this.#packages.rendered.add(codeOf(each));
    if (route.shell.length) {
      this.#showShell(options, route, spot, site);
      return;
    }
    const { opening } = spot;
    const { scope, outlet } = remember(
      remember(this.#visits, route, () => new Map()),
      opening?.scope,
      (): Visit => (opening ? this.#visit(route, opening, spot, site) : this.#visitWithoutScope(route)),
    );
    // `opening` is dropped, because the routes that a page renders by itself are not this router's.
    const outer: Spot = { ...spot, outlet, opening: undefined, seen: new Set<Value>() };
    const inner = scope ? providedAt(outer, 'react', scope) : outer;
    for (const each of route.view) this.#packages.showGiven(each, inner, site, routeProps());
    for (const each of route.fallback) this.#packages.showGiven(each, outer, site, routeProps());
    if (!route.view.length) this.#packages.showGiven(outlet, scope ? { ...inner, outlet: spot.outlet } : spot, site);
    // A call of `notFound` that was not followed, as in a service, may replace any route's view.
    if (route.notFound.length && this.#callsNotFound())
      this.#showNotFound(route, belowUnknownScopes(spot, 'notFound() may show it outside its route'), site);
  }

  #showShell(options: Struct, route: Route, spot: Spot, site: Site): void {
    const inside = remember(this.#insideShell, options, () => struct(options.members));
    remember(this.#routes, inside, () => ({ ...route, shell: [] }));
    const rest: Foreign = { ...foreign([]), route: inside };
    const children: Value = spot.opening ? { ...foreign([rest]), opens: { ...spot.opening, isTop: false } } : rest;
    const props = struct([['children', children]]);
    for (const each of route.shell) this.#packages.showGiven(each, { ...spot, opening: undefined }, site, props);
  }

  /** Shows a route's not-found page in place of its view. The root route keeps its view, and shows it at the outlet. */
  #showNotFound({ notFound, isRoot }: Route, spot: Spot, site: Site): void {
    const outer: Spot = { ...spot, outlet: list([]), opening: undefined, seen: new Set() };
    if (!isRoot) for (const each of notFound) this.#packages.showGiven(each, outer, site, routeProps());
  }

  #callsNotFound(): boolean {
    const { modules, routers } = this.#machine;
    const names = routers.map(({ notFoundName }) => notFoundName);
    this.#usesNotFound ??= [...modules.keys()].some(({ calls }) =>
      calls.some((each) => names.includes(calleeName(each))),
    );
    return this.#usesNotFound;
  }

  /** Visits a route under a router that opens no scopes. Its list is noted, so that a report can say that it is ignored. */
  #visitWithoutScope(route: Route): Visit {
    this.#machine.wiring.noteUnopened(route.provide);
    return { scope: undefined, outlet: list([...route.below, ...route.notFound]) };
  }

  #visit(route: Route, opening: Opening, spot: Spot, site: Site): Visit {
    const machine = this.#machine;
    const parent = opening.scope as ScopeValue;
    const hasScope = [route.provide, ...route.scopeKey].flatMap(optionsOf).some(Boolean);
    const provide = list([machine.wiring.routeValues, route.provide]);
    const own = hasScope ? this.#walk.openRoute({ kind: 'scope', parent, provide, tag: 'route', site }) : undefined;
    const scope = own ?? parent;
    const showNotFound = route.notFound.length
      ? () => this.#showNotFound(route, spot, site)
      : this.#notFoundAbove.get(opening);
    for (const each of route.scopeKey) this.#follow(each, parent, parent, site);
    const requesters = route.handler.flatMap((each) =>
      this.#follow(each, opening.router.argumentWith?.(scope), scope, site),
    );
    if (requesters.some(({ findsNothing }) => findsNothing)) showNotFound?.();
    const opens: Opening = { scope, router: opening.router, isTop: false };
    this.#notFoundAbove.set(opens, showNotFound);
    const outlet: Foreign = { ...foreign([...route.below, ...route.notFound]), opens };
    return { scope: own, outlet };
  }

  #follow(handlers: Value, argument: Value, scope: ScopeValue, site: Site): Requester[] {
    const machine = this.#machine;
    return functionsIn(handlers).map((handler) => {
      const requester: Requester = { component: handler, scope, requests: [] };
      const run = (): Value => call(machine, handler, [argument, computed], site);
      // The route may have this handler only under a condition.
      markEscaped(
        machine,
        tryToFollow(machine, threadFor(requester), handler, is(handlers, 'choice') ? () => machine.maybe(run) : run),
      );
      if (requester.requests.length) machine.callbacks.push(requester);
      return requester;
    });
  }
}
