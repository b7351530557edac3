// Follows the components from each root, and finds the chains of scopes in which each renders.

import { remember } from '../../core/remember.js';
import { hasRender, isComponent } from '../evaluate/bearing.js';
import { attempt, letGo } from '../evaluate/give-up.js';
import { type Machine, threadFor } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import {
  across,
  computed,
  type Element,
  is,
  isForeign,
  isPrimitive,
  optionsOf,
  type ScopeValue,
  unknownScope,
  type Value,
} from '../evaluate/values.js';
import type { Site } from '../read/sources.js';
import { Handover, type Walk } from './packages.js';
import { chainOf, codeOf, type Place, type Placement, type Spot, spotIn } from './places.js';
import { blurred, type Rendering, render } from './render.js';

/** Past this many sets of props for a component in one chain, or this often inside itself, plain data is left out. */
const variantLimit = 24;
const nestingLimit = 3;

/** A list that is provided this often in one chain can show no new fault by being provided again. */
const repeatLimit = 2;

/** What a place costs, in steps of the budget, beside following its component. */
const placeCost = 20;

interface Job extends Rendering {
  place: Place;
  outlet: Value;
  /** If the component only loads a module, the export that stands for it. */
  exportName: string;
}

const withDeciders = (spot: Spot, value: Value): Spot =>
  is(value, 'choice') ? { ...spot, deciders: [...spot.deciders, ...value.deciders] } : spot;

class Placer implements Walk {
  readonly #machine: Machine;
  readonly #handover: Handover;
  readonly #places: Place[] = [];
  readonly #jobs: Job[] = [];
  readonly #variants = new Map<string, { first: Value; places: Map<number, Place> }>();
  readonly #scopes = new Map<number, ScopeValue>();
  /** The code of every element that has been shown, and of every component that has a place. */
  readonly #shown = new Set<unknown>();
  readonly #done = { jobs: 0, roots: 0, strays: 0 };
  /** Where the value being shown stands in the source. */
  #site: Site | undefined;
  #isWhole = true;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#handover = new Handover(machine, this);
  }

  /** Each step may find more to do. A loop keeps the stack flat however deep the tree is. */
  run(): Placement {
    const machine = this.#machine;
    let hasMore = true;
    const step = (): Value => {
      hasMore = this.#nextJob() || this.#nextRoot() || this.#handover.settleHearsay() || this.#nextStray();
      return undefined;
    };
    // A step that is cut off gives an unknown value.
    while (hasMore && !machine.budget.isSpent)
      if (attempt(machine, threadFor(undefined), undefined, step)) this.#isWhole = false;
    this.#isWhole &&= !hasMore;
    machine.elsewhere.parent = this.#soleRoot();
    const callbacks = machine.callbacks.map((frame): Place => ({ ...frame, sources: [] }));
    return { places: [...this.#places, ...callbacks], openings: this.#handover.openings, isWhole: this.#isWhole };
  }

  #topIn(scope: ScopeValue | undefined): Spot {
    return spotIn({ component: undefined, scope, requests: [], sources: [] });
  }

  #nextRoot(): boolean {
    const root = this.#machine.roots[this.#done.roots];
    if (!root) return false;
    this.#done.roots++;
    this.#site = root.site;
    this.show(root.content, this.#topIn(undefined));
    return true;
  }

  #nextJob(): boolean {
    const job = this.#jobs[this.#done.jobs];
    if (!job) return false;
    this.#done.jobs++;
    const { place, type, props, site, outlet, exportName } = job;
    const spot = spotIn(place, outlet);
    const result = render(this.#machine, place, job);
    this.#site = site;
    if (is(result, 'later') && is(props, 'struct')) {
      const loaded = across(result.value, (each) =>
        is(each, 'namespace') || is(each, 'struct') ? getMember(this.#machine, each, exportName) : each,
      );
      for (const each of optionsOf(loaded))
        this.show(is(each, 'element') ? each : { kind: 'element', type: each, props, site }, spot);
    } else if (is(props, 'struct') || is(type, 'native')) this.show(result, spot);
    else if (place.scope === this.#machine.elsewhere && !is(result, 'element')) letGo(this.#machine, result);
    // A callback such as `() => toast(<Saved />)` has had its element shown somewhere else.
    else if (!isForeign(result) || result.gap || /^[A-Z]/.test(is(type, 'closure') ? (type.name ?? '') : 'Class'))
      this.#handover.hand(result, spot, site);
    return true;
  }

  /** Places a component or an element that has got out of sight, unless it has been seen where it went. */
  #nextStray(): boolean {
    const { strays, escaped, elsewhere } = this.#machine;
    const stray = strays[this.#done.strays];
    if (!stray) return false;
    this.#done.strays++;
    const exit = escaped.get(stray);
    const seen = exit === 'exported' || is(stray, 'element') ? this.#shown : this.#handover.sighted;
    if (exit !== 'lost' && seen.has(codeOf(stray))) return true;
    if (is(stray, 'closure') || is(stray, 'class')) this.#site = { source: stray.environment.source, node: stray.node };
    if (is(stray, 'element')) this.show(stray, this.#topIn(elsewhere));
    else if (this.#site)
      this.link({ type: stray, props: this.#handover.slotIn(elsewhere), site: this.#site }, this.#topIn(elsewhere));
    return true;
  }

  /** The app's root scope, if all that it renders at the top provides the same. */
  #soleRoot(): ScopeValue | undefined {
    const { signatures, elsewhere } = this.#machine;
    const tops = [...this.#scopes.values()].map((scope) => chainOf(scope).at(-1) as ScopeValue);
    const roots = tops.filter((top) => top !== elsewhere);
    const kinds = new Set(roots.map(({ provide, site }) => site && signatures.of(provide)));
    return kinds.size === 1 ? roots[0] : undefined;
  }

  show(content: Value, spot: Spot): void {
    if (isPrimitive(content) || (spot.seen.has(content) && !isComponent(content))) return;
    this.#machine.budget.spend(1);
    spot.seen.add(content);
    if (is(content, 'list')) for (const item of [...content.items]) this.show(item, spot);
    else if (is(content, 'choice'))
      for (const option of content.options) this.show(option, withDeciders(spot, content));
    else if (is(content, 'element')) this.#showElement(content, spot);
    else if (is(content, 'provided')) {
      for (const offered of optionsOf(content.scope).filter((each) => !isPrimitive(each))) {
        const scope = this.#enter(offered, spot);
        this.show(content.children, { ...withDeciders(spot, content.scope), scope, seen: new Set() });
      }
    } else if (isForeign(content)) this.#handover.showValue(content, spot, this.#site as Site);
    // A signal shows its value.
    else if (is(content, 'struct')) this.show(content.members.get('value'), spot);
  }

  #showElement(element: Element, outer: Spot): void {
    const { props, site } = element;
    const spot = withDeciders(outer, element.type);
    this.#shown.add(site.node);
    for (const type of optionsOf(element.type)) {
      this.#site = site;
      if (typeof type === 'string') {
        for (const [key, member] of props.members)
          if (key !== 'children' && is(member, 'closure')) letGo(this.#machine, member);
        this.show(props.members.get('children'), spot);
      } else if (isForeign(type)) this.#handover.showElement(type, element, spot);
      else if (is(type, 'closure') || hasRender(type) || (is(type, 'native') && type.render))
        this.link({ type, props, site }, spot);
      // What an unknown component is given, it may render anywhere.
      else if (!isPrimitive(type)) for (const member of props.members.values()) letGo(this.#machine, member);
    }
  }

  /** The one object for a chain of scopes. */
  #enter(given: Value, { from }: Spot): ScopeValue | undefined {
    const { signatures, budget, wiring } = this.#machine;
    const scope = is(given, 'scope') ? given : unknownScope(is(given, 'unknown') ? given.reason : 'it is no scope');
    const kindOf = ({ provide, tag }: ScopeValue): string => `${signatures.of(provide)} ${signatures.of(tag)}`;
    const above = chainOf(scope.parent);
    budget.spend(above.length);
    if (above.filter((each) => each.site && kindOf(each) === kindOf(scope)).length >= repeatLimit) return scope.parent;
    const known = remember(this.#scopes, signatures.of(is(given, 'scope') ? scope : computed), () => {
      budget.spend(placeCost + wiring.listOf(scope.provide).length);
      return scope;
    });
    if (is(from.component, 'native') && from.component.name !== 'ServiceProvider') from.opens = known;
    return known;
  }

  link(rendering: Rendering, spot: Spot, exportName = 'default'): void {
    const { signatures, budget } = this.#machine;
    const { type, site } = rendering;
    const { from, scope, outlet, deciders, isByPackage } = spot;
    const key = `${[type, scope, outlet].map((each) => signatures.of(each))} ${exportName}`;
    const { first, places } = remember(this.#variants, key, () => ({ first: rendering.props, places: new Map() }));
    let { props } = rendering;
    if (!places.has(signatures.of(props)) && is(props, 'struct') && !is(type, 'native')) {
      const nesting = this.#nesting(site.node, from);
      // Only props that gather elements can still be new at this depth.
      if (nesting > 3 * nestingLimit) {
        letGo(this.#machine, props);
        return;
      }
      if (nesting >= nestingLimit || places.size >= variantLimit) props = blurred(this.#machine, props, first);
    }
    const to = remember(places, signatures.of(props), () => {
      budget.spend(placeCost);
      const place: Place = { component: type, scope, requests: [], sources: [] };
      this.#places.push(place);
      this.#shown.add(codeOf(type));
      this.#jobs.push({ type, props, site, place, outlet, exportName });
      return place;
    });
    to.sources.push({ from, to, node: site.node, deciders, isByPackage });
  }

  /** How often an element stands on the nearest part of the first way to a place. */
  #nesting(node: unknown, place: Place): number {
    let count = 0;
    for (let [link, depth] = [place.sources[0], 0]; link && depth < 200; link = link.from.sources[0], depth++)
      if (link.node === node) count++;
    return count;
  }
}

export const placeComponents = (machine: Machine): Placement => new Placer(machine).run();
