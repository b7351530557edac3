// Shows what the app gives to packages that do not use Bough. Such a package renders it where it renders itself.

import { remember } from '../../core/remember.js';
import { isComponent } from '../evaluate/bearing.js';
import { letGo } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import {
  contentsOf,
  type Element,
  type Foreign,
  foreign,
  is,
  isForeign,
  isPrimitive,
  isRegistration,
  list,
  optionsOf,
  packageData,
  type ScopeValue,
  type Struct,
  struct,
  unknownScope,
  type Value,
} from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { chainOf, codeOf, type Spot } from './places.js';
import type { Rendering } from './render.js';
import { isRoute, type Route, readRoute } from './routes.js';

/** What this needs of the walk over the app's own components. */
export interface Walk {
  show(content: Value, spot: Spot): void;
  link(rendering: Rendering, spot: Spot, exportName?: string): void;
}

/** Members that a package does not render on the spot: handlers, and the defaults of every route. */
const isKeptForLater = (key: string): boolean => /^(on[A-Z]|ref$|key$|default\w+Component$)/.test(key);

/** The same spot, below scopes that are not known. */
const veiled = (spot: Spot, reason: string): Spot => ({
  ...spot,
  scope: unknownScope(reason, spot.scope),
  seen: new Set(),
});

const holdsWiring = (first: Value): boolean => {
  const reached = new Set([first]);
  for (const value of reached) {
    if (isRegistration(value) || is(value, 'scope')) return true;
    if (!is(value, 'closure') && !is(value, 'class')) for (const each of contentsOf(value)) reached.add(each);
  }
  return false;
};

export class Handover {
  /** The code of the components that a package has been seen to render. */
  readonly sighted = new Set<unknown>();
  readonly openings = new Set<ScopeValue>();
  readonly #machine: Machine;
  readonly #walk: Walk;
  readonly #routes = new Map<Struct, [route: Route, outlet: Value]>();
  readonly #slots = new Map<ScopeValue | undefined, Foreign>();
  /** For what a package was given, the spots that show some part of its result, which may or may not be that. */
  readonly #hearsay = new Map<Value, [spot: Spot, site: Site][]>();
  readonly #handed = new Set<Value>();

  constructor(machine: Machine, walk: Walk) {
    this.#machine = machine;
    this.#walk = walk;
  }

  /** An element whose type is a package's component. */
  showElement(type: Foreign, { props, site }: Element, outer: Spot): void {
    const machine = this.#machine;
    let spot: Spot = { ...outer, isByPackage: true };
    const members = [...props.members];
    for (const [, member] of members) letGo(machine, member, 'lent');
    if (members.some(([key, member]) => key !== 'children' && holdsWiring(member)))
      spot = veiled(spot, 'a package above it is given a scope or a registration');
    const name = type.export?.name ?? '';
    if (name.endsWith('Route')) this.#showRoute(props, spot, site);
    else if (type.wraps) this.#showWrapped(type, { ...struct(members), rest: props.rest ?? packageData }, spot, site);
    else {
      this.showValue(type, spot, site);
      // A provider passes its other props down through a context, to places that are not known.
      const isProvider = /(Provider|Config)$/.test(name) && props.members.has('children');
      for (const [key, member] of members)
        if (key === 'children' || !(isProvider || isKeptForLater(key))) this.hand(member, spot, site);
    }
  }

  #showWrapped({ wraps, given }: Foreign, props: Struct, spot: Spot, site: Site): void {
    const { component, exportName } = wraps ?? {};
    for (const each of given) if (each !== component) this.hand(each, spot, site);
    for (const type of optionsOf(component)) {
      this.sighted.add(codeOf(type));
      if (isComponent(type)) this.#walk.link({ type, props, site }, spot, exportName);
      else this.#walk.show({ kind: 'element', type, props, site }, spot);
    }
  }

  /** Something that a package has made, where it is rendered. */
  showValue(value: Foreign, outer: Spot, site: Site): void {
    const spot = { ...outer, isByPackage: true };
    const { gap } = value;
    if (gap === 'outlet' && spot.outlet) this.hand(spot.outlet, { ...spot, outlet: list([]), seen: new Set() }, site);
    else if (gap) this.#noteOpening(spot.scope, gap === 'outlet' ? undefined : gap.handedIn);
    else if (value.route) this.#showRoute(value.route, spot, site);
    else if (!value.isPart) for (const each of value.given) this.hand(each, spot, site);
    else for (const each of value.given) remember(this.#hearsay, each, (): [Spot, Site][] => []).push([spot, site]);
  }

  #noteOpening(scope: ScopeValue | undefined, base: ScopeValue | undefined): void {
    const outer = chainOf(base);
    for (const each of chainOf(scope)) if (each.site && !outer.includes(each)) this.openings.add(each);
  }

  /** What a package fills in when it calls a function, such as the children of a layout. */
  slotIn(scope: ScopeValue | undefined): Foreign {
    return remember(this.#slots, scope, (): Foreign => ({ ...foreign([]), gap: { handedIn: scope } }));
  }

  /** Shows whatever can be rendered in a value that a package has. */
  hand(value: Value, spot: Spot, site: Site, props: Struct | Foreign = this.slotIn(spot.scope)): void {
    if (is(value, 'element') || isForeign(value)) {
      this.#handed.add(value);
      this.#walk.show(value, spot);
      return;
    }
    if (isPrimitive(value) || spot.seen.has(value)) return;
    this.#machine.budget.spend(1);
    this.#handed.add(value);
    spot.seen.add(value);
    if (isComponent(value)) {
      this.sighted.add(codeOf(value));
      this.#walk.link({ type: value, props, site }, spot);
    } else if (is(value, 'choice')) {
      const chosen = { ...spot, deciders: [...spot.deciders, ...value.deciders] };
      for (const each of value.options) this.hand(each, chosen, site, props);
    } else if (is(value, 'list')) for (const each of [...value.items]) this.hand(each, spot, site, props);
    else if (is(value, 'later')) this.hand(value.value, spot, site, props);
    else if (is(value, 'namespace')) this.hand(getMember(this.#machine, value, 'default'), spot, site, props);
    else if (is(value, 'struct')) {
      if (isRoute(value)) this.#showRoute(value, spot, site);
      else for (const [key, member] of [...value.members]) if (!isKeptForLater(key)) this.hand(member, spot, site);
    }
  }

  #showRoute(options: Struct, spot: Spot, site: Site): void {
    const [{ views, standIns, loaders }, outlet] = remember(this.#routes, options, (): [Route, Value] => {
      const route = readRoute(this.#machine, options, site);
      return [route, list(route.below)];
    });
    for (const each of loaders) this.sighted.add(codeOf(each));
    const inside = { ...spot, outlet, seen: new Set<Value>() };
    // A router fills a layout through its outlet, and gives it no children.
    const props = struct([['children', undefined]], packageData);
    for (const each of [...views, ...standIns]) this.hand(each, inside, site, props);
    if (!views.length) this.hand(outlet, spot, site);
  }

  /** Shows one value that only hearsay has placed. Gives `false` when there is none left. */
  settleHearsay(): boolean {
    for (const [value, sightings] of this.#hearsay) {
      this.#hearsay.delete(value);
      if (this.#handed.has(value)) continue;
      const byScope = new Map(sightings.map((each) => [each[0].scope, each]));
      for (const [spot, site] of byScope.values())
        this.hand(value, byScope.size > 1 ? veiled(spot, 'a package chooses where it renders') : spot, site);
      return true;
    }
    return false;
  }
}
