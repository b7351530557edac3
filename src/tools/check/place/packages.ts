// Places the components and elements that the app passes to packages which do not use Bough. They are checked as if
// they rendered where the package's component does.

import { remember } from '../../../core/table.js';
import { markEscaped } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { isComponent } from '../evaluate/relevance.js';
import {
  type Element,
  type Foreign,
  foreign,
  is,
  isForeign,
  isPrimitive,
  list,
  type Opening,
  optionsOf,
  packageData,
  type ScopeValue,
  type Struct,
  struct,
  type Value,
} from '../evaluate/values.js';
import { routerComponentNames } from '../models/router-frameworks.js';
import type { Site } from '../read/sources.js';
import { belowUnknownScopes, chainOf, codeOf, providedAt, type Spot, withDeciders } from './places.js';
import type { Rendering } from './render.js';
import { RouteTables } from './route-tables.js';

/** The operations of the walk over the app's own components that this file uses. */
export interface Walk {
  /** Places every component in some content, as if the content rendered at a spot. */
  show(content: Value, spot: Spot): void;
  /** Notes that a component renders at a spot. The first time, this makes its place. */
  link(rendering: Rendering, spot: Spot, exportName?: string): void;
  /** Gives the one object that stands for a scope and its ancestors, so that equal chains are checked once. */
  enter(scope: Value): ScopeValue | undefined;
  /** As `enter`, for a scope that a router opens. It also has that scope's services checked. */
  openRoute(scope: ScopeValue): ScopeValue | undefined;
}

/** Places what the app passes to packages: children, other props, wrapped components and routes. */
export class PackageContent {
  /** The syntax nodes of the components that a package has been seen to render. */
  readonly rendered = new Set<unknown>();
  readonly openings = new Set<ScopeValue>();
  readonly #machine: Machine;
  readonly #walk: Walk;
  readonly #routes: RouteTables;
  readonly #frameworkRouter: Value;
  readonly #arguments = new Map<ScopeValue | undefined, Foreign>();
  /**
   * The values that a package may render indirectly. The app gave each to a package, and renders a member of the result
   * at these spots.
   */
  readonly #indirectChildren = new Map<Value, [spot: Spot, site: Site][]>();
  readonly #given = new Set<Value>();

  constructor(machine: Machine, walk: Walk, frameworkRouter: Value) {
    this.#frameworkRouter = frameworkRouter;
    this.#machine = machine;
    this.#walk = walk;
    this.#routes = new RouteTables(machine, walk, this);
  }

  /** Whether a package keeps a prop or an option for later, as it does event handlers and a router's default components. */
  #isKeptForLater(key: string): boolean {
    return /^(on[A-Z]|ref$|key$)/.test(key) || this.#machine.routers.some((router) => router.isDefault?.(key));
  }

  /** Shows an element whose type is a package's component. */
  showElement(type: Foreign, { props, site }: Element, outer: Spot): void {
    const machine = this.#machine;
    let spot: Spot = { ...outer, isByPackage: true };
    const members = [...props.members];
    machine.site = site;
    for (const [, member] of members) markEscaped(machine, member, 'toPackage');
    if (members.some(([key, member]) => key !== 'children' && machine.relevance.letsPackageOpenScope(member)))
      spot = belowUnknownScopes(spot, 'a package above it is given a scope or a registration');
    const name = type.export?.name ?? '';
    if (machine.routers.some((router) => router.isRouteElement?.(name))) this.#routes.show(props, spot, site);
    else if (this.#frameworkRouter && routerComponentNames.includes(name))
      this.showGiven(this.#frameworkRouter, spot, site);
    else if (type.wraps) this.#showWrapped(type, { ...struct(members), rest: props.rest ?? packageData }, spot, site);
    else {
      this.showValue(type, spot, site);
      // A provider passes its other props down through a context, to places that are not known.
      const isProvider = /(Provider|Config)$/.test(name) && props.members.has('children');
      for (const [key, member] of members)
        if (key === 'children' || !(isProvider || this.#isKeptForLater(key))) this.showGiven(member, spot, site);
    }
  }

  #showWrapped({ wraps, given }: Foreign, props: Struct, spot: Spot, site: Site): void {
    const { component, exportName } = wraps ?? {};
    for (const each of given) if (each !== component) this.showGiven(each, spot, site);
    for (const type of optionsOf(component)) {
      this.rendered.add(codeOf(type));
      if (isComponent(type)) this.#walk.link({ type, props, site }, spot, exportName);
      else this.#walk.show({ kind: 'element', type, props, site }, spot);
    }
  }

  /** Shows a value that a package has made, at the spot where the app renders it. */
  showValue(value: Foreign, outer: Spot, site: Site): void {
    const spot = { ...outer, isByPackage: true };
    const { placeholder } = value;
    if (placeholder === 'outlet' && spot.outlet)
      this.showGiven(spot.outlet, { ...spot, outlet: list([]), seen: new Set() }, site);
    else if (placeholder) this.#noteOpening(spot.scope, placeholder === 'outlet' ? undefined : placeholder.givenIn);
    else if (value.opens) this.#showTable(value, value.opens, spot, site);
    else if (value.route) this.#routes.show(value.route, spot, site);
    else if (!value.isPart) for (const each of value.given) this.showGiven(each, spot, site);
    else
      for (const each of value.given)
        remember(this.#indirectChildren, each, (): [Spot, Site][] => []).push([spot, site]);
  }

  /** Shows the routes of a router that opens scopes. The router provides its container around the top routes. */
  #showTable({ given }: Foreign, opens: Opening, outer: Spot, site: Site): void {
    const scopes = opens.isTop ? optionsOf(opens.scope).filter((each) => !isPrimitive(each)) : [opens.scope];
    for (const each of scopes) {
      const inside = opens.isTop ? providedAt(outer, 'react', this.#walk.enter(each)) : outer;
      const opening = opens.isTop ? { ...opens, scope: inside.scope } : opens;
      const spot = { ...inside, opening, seen: new Set<Value>() };
      for (const routes of given) this.showGiven(routes, spot, site);
    }
  }

  #noteOpening(scope: ScopeValue | undefined, base: ScopeValue | undefined): void {
    const outer = chainOf(base);
    for (const each of chainOf(scope)) if (each.site && !outer.includes(each)) this.openings.add(each);
  }

  /** Stands for the argument with which a package calls one of the app's functions, such as a layout's props. */
  argumentIn(scope: ScopeValue | undefined): Foreign {
    return remember(this.#arguments, scope, (): Foreign => ({ ...foreign([]), placeholder: { givenIn: scope } }));
  }

  /** Shows every element and component inside a value that the app has given to a package. */
  showGiven(value: Value, spot: Spot, site: Site, props: Struct | Foreign = this.argumentIn(spot.scope)): void {
    if (is(value, 'element') || isForeign(value)) {
      this.#given.add(value);
      this.#walk.show(value, spot);
      return;
    }
    if (isPrimitive(value) || spot.seen.has(value)) return;
    this.#machine.budget.spend(1);
    this.#given.add(value);
    spot.seen.add(value);
    if (isComponent(value)) {
      this.rendered.add(codeOf(value));
      this.#walk.link({ type: value, props, site }, spot);
    } else if (is(value, 'choice')) {
      for (const each of value.options) this.showGiven(each, withDeciders(spot, value), site, props);
    } else if (is(value, 'list')) for (const each of [...value.items]) this.showGiven(each, spot, site, props);
    else if (is(value, 'promise')) this.showGiven(value.value, spot, site, props);
    else if (is(value, 'namespace')) this.showGiven(getMember(this.#machine, value, 'default'), spot, site, props);
    else if (is(value, 'struct')) {
      if (this.#machine.routers.some((router) => router.isRoute?.(value))) this.#routes.show(value, spot, site);
      else
        for (const [key, member] of [...value.members])
          if (!this.#isKeptForLater(key)) this.showGiven(member, spot, site);
    }
  }

  /** Shows one indirect child, unless it has been shown directly since. Gives `false` when there is none left. */
  showIndirectChild(): boolean {
    for (const [value, spots] of this.#indirectChildren) {
      this.#indirectChildren.delete(value);
      if (this.#given.has(value)) continue;
      const byScope = new Map(spots.map((each) => [each[0].scope, each]));
      for (const [spot, site] of byScope.values())
        this.showGiven(
          value,
          byScope.size > 1 ? belowUnknownScopes(spot, 'a package chooses where it renders') : spot,
          site,
        );
      return true;
    }
    return false;
  }
}
