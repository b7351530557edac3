// Follows the components from each root, and finds the chains of scopes in which each renders.

import { remember } from '../../../core/table.js';
import { localMark } from '../evaluate/conditions.js';
import { markEscaped, tryToFollow } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { getMember } from '../evaluate/members.js';
import { hasRender } from '../evaluate/relevance.js';
import { threadFor } from '../evaluate/thread.js';
import {
  computed,
  type Element,
  is,
  isForeign,
  isPrimitive,
  mapOptions,
  optionsOf,
  type ScopeValue,
  unknownScope,
  type Value,
} from '../evaluate/values.js';
import type { FrameworkRouter } from '../models/router-frameworks.js';
import type { Site, Source } from '../read/sources.js';
import { calleeName } from '../read/syntax.js';
import { PackageContent, type Walk } from './packages.js';
import { narrow, type Outcome, outcomesOf } from './pairs.js';
import {
  belowUnknownScopes,
  chainOf,
  codeOf,
  type Place,
  type Placement,
  providedAt,
  type Spot,
  spotIn,
  withDeciders,
} from './places.js';
import { PlainComponents } from './plain-components.js';
import { type Rendering, render, withoutVaryingData } from './render.js';

/**
 * The check ignores a component's plain props once it has this many sets of props in one chain of scopes, or once it is
 * nested in itself `nestingLimit` times.
 */
const variantLimit = 24;
const nestingLimit = 3;

/** A list is opened at most this often in one chain, because opening it again can show no new fault. */
const repeatLimit = 2;

/** What a place costs in steps of the budget, besides the steps of following its component. */
const placeCost = 20;

type Escaped = Machine['escapedComponents'][number];

const mayRenderRoot = ({ calls }: Source): boolean =>
  calls.some((each) => /^(render|hydrate|prerender|createRoot)/.test(calleeName(each)));

/** A place whose component has yet to be followed. */
interface Job extends Rendering {
  place: Place;
  outlet: Value;
  /** If the component only loads a module, the export that stands for it. */
  exportName: string;
}

/** Walks what each root renders. In this folder, to show a value means to place every component in it. */
class Placer implements Walk {
  readonly #machine: Machine;
  readonly #packages: PackageContent;
  readonly #plain: PlainComponents;
  readonly #places: Place[] = [];
  readonly #jobs: Job[] = [];
  readonly #variants = new Map<string, { first: Value; places: Map<number, Place> }>();
  readonly #scopes = new Map<number, ScopeValue>();
  /** The syntax node of every element that has been shown, and of every component that has a place. */
  readonly #shown = new Set<unknown>();
  readonly #done = { jobs: 0, roots: 0 };
  /** The position in the source of the value being shown. */
  #site: Site | undefined;
  /** A framework's router, until it has been shown or left to the app's entry. */
  #frameworkRouter: FrameworkRouter | undefined;
  /**
   * The escaped values that have yet to be placed. Those that may render a root go first, because they may show where
   * the others render.
   */
  readonly #waiting = { first: [] as Escaped[], rest: [] as Escaped[] };
  readonly #mayRenderRoot = new Map<Source, boolean>();
  #isComplete = true;
  #hasUnknownAtTop = false;

  constructor(machine: Machine, frameworkRouter: FrameworkRouter | undefined) {
    this.#frameworkRouter = frameworkRouter;
    this.#machine = machine;
    this.#packages = new PackageContent(machine, this, frameworkRouter?.content);
    this.#plain = new PlainComponents(machine, this);
  }

  /** Runs steps until none has more to do. It loops and does not recurse, so the tree may be of any depth. */
  run(): Placement {
    const machine = this.#machine;
    let hasMore = true;
    const step = (): Value => {
      hasMore =
        this.#nextJob() ||
        this.#nextRoot() ||
        this.#showFramework() ||
        this.#packages.showIndirectChild() ||
        this.#nextEscaped();
      return undefined;
    };
    // A step returns a value only if it was cut off.
    while (hasMore && !machine.budget.isSpent)
      if (tryToFollow(machine, threadFor(undefined), undefined, step)) this.#isComplete = false;
    this.#isComplete &&= !hasMore;
    const tops = [...this.#scopes.values()].map((scope) => chainOf(scope).at(-1) as ScopeValue);
    const callbacks = machine.callbacks.map((requester): Place => ({ ...requester, sources: [] }));
    return {
      places: [...this.#places, ...callbacks],
      openings: this.#packages.openings,
      topScopes: tops.filter((top) => top !== machine.unknownScopes),
      hasUnknownAtTop: this.#hasUnknownAtTop,
      isComplete: this.#isComplete,
    };
  }

  #topIn(scope: ScopeValue | undefined, escapedAt?: Site): Spot {
    return spotIn({ component: undefined, scope, requests: [], sources: [], escapedAt });
  }

  #nextRoot(): boolean {
    const root = this.#machine.roots[this.#done.roots];
    if (!root) return false;
    this.#done.roots++;
    this.#site = root.site;
    this.show(root.content, this.#topIn(undefined));
    return true;
  }

  #showFramework(): boolean {
    const router = this.#frameworkRouter;
    this.#frameworkRouter = undefined;
    if (!router || router.renderedBy === 'app') return false;
    const top = this.#topIn(undefined);
    const spot = router.renderedBy === 'unknown' ? belowUnknownScopes(top, "the server's entry may open one") : top;
    this.#site = router.site;
    this.#packages.showGiven(router.content, spot, router.site);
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
    if (is(result, 'promise') && is(props, 'struct')) {
      const loaded = mapOptions(result.value, (each) =>
        is(each, 'namespace') || is(each, 'struct') ? getMember(this.#machine, each, exportName) : each,
      );
      for (const each of optionsOf(loaded))
        this.show(is(each, 'element') ? each : { kind: 'element', type: each, props, site }, spot);
    } else if (is(props, 'struct') || is(type, 'native')) this.show(result, spot);
    else if (place.scope === this.#machine.unknownScopes && !is(result, 'element')) markEscaped(this.#machine, result);
    // A package's result is shown only if a component returns it. What `() => toast(<Saved />)` returns is not rendered here.
    else if (
      !isForeign(result) ||
      result.placeholder ||
      /^[A-Z]/.test(is(type, 'closure') ? (type.name ?? '') : 'Class')
    )
      this.#packages.showGiven(result, spot, site);
    return true;
  }

  #dequeueEscaped(): Escaped | undefined {
    const { first, rest } = this.#waiting;
    for (const each of this.#machine.escapedComponents.splice(0)) {
      const [value] = each;
      const source = is(value, 'closure') && value.environment.source;
      if (source && remember(this.#mayRenderRoot, source, () => mayRenderRoot(source))) first.push(each);
      else rest.push(each);
    }
    return first.shift() ?? rest.shift();
  }

  /** Places one escaped component or element under unknown scopes, unless the check has since found where it renders. */
  #nextEscaped(): boolean {
    const { escaped, unknownScopes } = this.#machine;
    const [value, escapedAt] = this.#dequeueEscaped() ?? [];
    if (!value) return false;
    const how = escaped.get(value);
    const seen = how === 'exported' || is(value, 'element') ? this.#shown : this.#packages.rendered;
    if (how !== 'toUnknownCode' && seen.has(codeOf(value))) return true;
    if (is(value, 'closure') || is(value, 'class')) this.#site = { source: value.environment.source, node: value.node };
    if (is(value, 'element')) this.show(value, this.#topIn(unknownScopes, escapedAt));
    else if (this.#site)
      this.link(
        { type: value, props: this.#packages.argumentIn(unknownScopes), site: this.#site },
        this.#topIn(unknownScopes, escapedAt),
      );
    return true;
  }

  show(given: Value, spot: Spot): void {
    if (isPrimitive(given) || spot.seen.has(given)) return;
    const machine = this.#machine;
    machine.budget.spend(1);
    spot.seen.add(given);
    const content = spot.assumed.reduce((value: Value, outcome) => narrow(machine, value, outcome), given);
    if (!spot.scope && is(content, 'unknown') && (!isForeign(content) || content.placeholder))
      this.#hasUnknownAtTop = true;
    const outcomes = (is(content, 'element') || is(content, 'choice')) && outcomesOf(machine, content);
    if (outcomes) for (const each of outcomes) this.#showVariant(content, each, spot);
    else if (is(content, 'list')) for (const item of [...content.items]) this.show(item, spot);
    else if (is(content, 'choice'))
      for (const option of content.options) this.show(option, withDeciders(spot, content));
    else if (is(content, 'element')) this.#showElement(content, spot);
    else if (is(content, 'provided')) {
      for (const offered of optionsOf(content.scope).filter((each) => !isPrimitive(each))) {
        const scope = this.enter(offered, spot.from);
        this.show(content.children, providedAt(withDeciders(spot, content.scope), content.binding, scope));
      }
    } else if (isForeign(content)) this.#packages.showValue(content, spot, this.#site as Site);
    // A signal shows its value.
    else if (is(content, 'struct')) this.show(content.members.get('value'), spot);
  }

  #showVariant(content: Value, outcome: Outcome, spot: Spot): void {
    const [by] = outcome;
    // A condition on a module's constants means the same in the components below.
    const assumed = typeof by === 'string' && !by.includes(localMark) ? [...spot.assumed, outcome] : spot.assumed;
    const deciders = [...spot.deciders, spot.from.component];
    this.show(narrow(this.#machine, content, outcome), { ...spot, assumed, deciders, seen: new Set() });
  }

  #showElement(element: Element, outer: Spot): void {
    const { props, site } = element;
    this.#shown.add(site.node);
    for (const type of optionsOf(element.type)) {
      let spot = withDeciders(outer, element.type);
      // If a condition in a module picks the component, count that as a condition of the component which renders the
      // element.
      if (is(element.type, 'choice') && !props.members.has('children'))
        spot = { ...spot, deciders: [...spot.deciders, spot.from.component] };
      this.#site = site;
      this.#machine.site = site;
      if (typeof type === 'string') {
        for (const [key, member] of props.members)
          if (key !== 'children' && is(member, 'closure')) markEscaped(this.#machine, member);
        this.show(props.members.get('children'), spot);
      } else if (isForeign(type)) this.#packages.showElement(type, element, spot);
      else if (this.#plain.canSkip(type, element, spot)) this.#showUnknown(computed, element, spot);
      else if (is(type, 'closure') || hasRender(type) || (is(type, 'native') && type.render))
        this.link({ type, props, site }, spot);
      else if (!isPrimitive(type)) this.#showUnknown(type, element, spot);
    }
  }

  /**
   * An unknown component is assumed to render its children in place. Its other props escape, since it may render them
   * anywhere.
   */
  #showUnknown(type: Value, { props, site }: Element, spot: Spot): void {
    const machine = this.#machine;
    const children = props.members.get('children');
    const others = [...props.members.values()].filter((each) => each !== children);
    const isPlain = is(type, 'unknown') && !others.some(machine.relevance.letsPackageOpenScope);
    const isShown = (child: Value): boolean =>
      isPlain &&
      (is(child, 'list') || is(child, 'choice')
        ? machine.contentsOf(child).every(isShown)
        : !is(child, 'closure') && !is(child, 'struct'));
    for (const each of others) markEscaped(machine, each);
    if (isShown(children)) this.show(children, { ...spot, unknownParent: site, seen: new Set() });
    else markEscaped(machine, children);
  }

  openRoute(given: ScopeValue): ScopeValue | undefined {
    const isNew = !this.#scopes.has(this.#machine.signatures.of(given));
    const scope = this.enter(given);
    if (isNew && scope === given) this.#machine.containers.push(given);
    return scope;
  }

  enter(given: Value, from?: Place): ScopeValue | undefined {
    const { signatures, budget, wiring } = this.#machine;
    const scope = is(given, 'scope') ? given : unknownScope(is(given, 'unknown') ? given.reason : 'it is not a scope');
    const kindOf = ({ provide, tag }: ScopeValue): string => `${signatures.of(provide)} ${signatures.of(tag)}`;
    const above = chainOf(scope.parent);
    budget.spend(above.length);
    if (above.filter((each) => each.site && kindOf(each) === kindOf(scope)).length >= repeatLimit) return scope.parent;
    const known = remember(this.#scopes, signatures.of(is(given, 'scope') ? scope : computed), () => {
      budget.spend(placeCost + wiring.listOf(scope.provide).length);
      return scope;
    });
    if (from && is(from.component, 'native') && from.component.name !== 'ServiceProvider') from.opens = known;
    return known;
  }

  link(rendering: Rendering, spot: Spot, exportName = 'default'): void {
    const { signatures, budget } = this.#machine;
    const { type, site } = rendering;
    const { from, scope, provider, outlet, deciders, isByPackage, unknownParent, assumed } = spot;
    const outcomes = assumed.flat().map((each) => signatures.idOf(each));
    const parts = [type, scope, provider?.otherScope, outlet].map((each) => signatures.of(each));
    const key = `${parts} ${provider?.binding} ${exportName} ${outcomes}`;
    const { first, places } = remember(this.#variants, key, () => ({ first: rendering.props, places: new Map() }));
    let { props } = rendering;
    if (!places.has(signatures.of(props)) && is(props, 'struct') && !is(type, 'native')) {
      const nesting = this.#nesting(site.node, from);
      // At this depth the props are new only because each level adds an element to them, so the recursion stops here.
      if (nesting > 3 * nestingLimit) {
        markEscaped(this.#machine, props);
        return;
      }
      if (nesting >= nestingLimit || places.size >= variantLimit)
        props = withoutVaryingData(this.#machine, props, first);
    }
    const to = remember(places, signatures.of(props), () => {
      budget.spend(placeCost);
      const place: Place = { component: type, scope, provider, requests: [], sources: [], assumed };
      this.#places.push(place);
      this.#shown.add(codeOf(type));
      this.#jobs.push({ type, props, site, place, outlet, exportName });
      return place;
    });
    to.sources.push({ from, to, node: site.node, deciders, isByPackage, unknownParent });
  }

  /** How deep an element is nested inside itself. Only the first link of each of the nearest 200 places is counted. */
  #nesting(node: unknown, place: Place): number {
    let count = 0;
    for (let [link, depth] = [place.sources[0], 0]; link && depth < 200; link = link.from.sources[0], depth++)
      if (link.node === node) count++;
    return count;
  }
}

export const placeComponents = (machine: Machine, frameworkRouter: FrameworkRouter | undefined): Placement =>
  new Placer(machine, frameworkRouter).run();
