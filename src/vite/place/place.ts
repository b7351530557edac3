// Follows the components from each root, and finds the chains of scopes in which each renders.

import { remember } from '../../core/remember.js';
import { call } from '../evaluate/calls.js';
import { hasMethod, instanceOf } from '../evaluate/classes.js';
import type { Frame, Machine } from '../evaluate/machine.js';
import { getMember, merge } from '../evaluate/members.js';
import { callMethod } from '../evaluate/methods.js';
import {
  computed,
  type Element,
  is,
  isPrimitive,
  optionsOf,
  type ScopeValue,
  type Struct,
  struct,
  unknown,
  type Value,
} from '../evaluate/values.js';
import { renders } from '../read/syntax.js';
import { Signatures } from './signatures.js';

/** One component in one chain of scopes, however many paths lead there. */
export interface Place extends Frame {
  /** The ways by which it is rendered. A root has none. */
  sources: Link[];
  /** The scope that it opens, if it does. */
  opens?: ScopeValue;
}

export interface Link {
  from: Place;
  to: Place;
  /** The components whose conditions decide whether it is rendered this way. */
  deciders: Value[];
}

/** A component gets a place for each set of props in one chain. Past this many, plain data no longer tells them apart. */
const variantLimit = 24;

/** A component is followed this often inside itself, and a scope is opened this often inside itself. */
const nestingLimit = 12;
const scopeNestingLimit = 2;

/** Scopes in alternative branches multiply. What lies past this many places is not checked. */
export const placeLimit = 200_000;

/** Plain data, and anything else that cannot change which scopes and components there are, becomes unknown. */
const blurred = (value: Value, depth = 0): Value => {
  if (isPrimitive(value) || (is(value, 'closure') && !renders(value.node))) return computed;
  if (depth > 3) return value;
  if (is(value, 'struct'))
    return struct(
      [...value.members].map(([key, member]) => [key, blurred(member, depth + 1)]),
      computed,
    );
  const parts = is(value, 'list') ? value.items : is(value, 'choice') ? value.options : undefined;
  return parts?.every((each) => is(blurred(each, depth + 1), 'unknown')) ? computed : value;
};

class Placer {
  readonly places: Place[] = [];
  readonly #machine: Machine;
  readonly #signatures = new Signatures();
  readonly #variants = new Map<string, Map<number, Place>>();
  readonly #scopes = new Map<number, ScopeValue>();
  readonly #queue: [place: Place, element: Element][] = [];

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  run(): void {
    const { roots } = this.#machine;
    // Each step may find more roots and more places. A loop keeps the stack flat however deep the tree is.
    for (let [root, next] = [0, 0]; root < roots.length || next < this.#queue.length; ) {
      const waiting = this.#queue[next];
      if (waiting) {
        next++;
        this.#show(this.#render(...waiting), waiting[0], waiting[0].scope, []);
      } else {
        const { content, frame } = roots[root++] as (typeof roots)[number];
        const place = { ...frame, sources: [] };
        this.places.push(place);
        this.#show(content, place, place.scope, []);
      }
    }
  }

  #render(place: Place, { type, props, site }: Element): Value {
    const machine = this.#machine;
    const code = is(type, 'closure') || is(type, 'class') ? type : undefined;
    return machine.apart(place, code?.node, code?.environment, () => {
      if (is(type, 'native')) return type.render?.(props, site);
      const given = code?.statics?.members.has('defaultProps') ? struct() : props;
      if (given !== props)
        for (const each of [getMember(machine, type, 'defaultProps'), props]) merge(machine, given, each);
      if (is(type, 'class'))
        return callMethod(machine, instanceOf(machine, type, given), 'render', [given, computed, computed], site);
      return call(machine, type, [given, computed], site, computed);
    });
  }

  #show(content: Value, from: Place, scope: ScopeValue | undefined, deciders: Value[], open = new Set<Value>()): void {
    if (isPrimitive(content) || open.has(content)) return;
    const show = (inner: Value, within = scope, by = deciders): void => this.#show(inner, from, within, by, open);
    const decidersOf = (value: Value): Value[] => (is(value, 'choice') ? [...deciders, ...value.deciders] : deciders);
    open.add(content);
    if (is(content, 'list')) for (const item of [...content.items]) show(item);
    else if (is(content, 'choice')) for (const option of content.options) show(option, scope, decidersOf(content));
    else if (is(content, 'provided')) {
      const offered = optionsOf(content.scope).flatMap((each) =>
        isPrimitive(each) ? [] : (this.#enter(each, from) ?? []),
      );
      for (const each of offered) show(content.children, each, decidersOf(content.scope));
    } else if (is(content, 'element')) {
      for (const type of optionsOf(content.type)) {
        if (typeof type === 'string') {
          for (const [key, member] of content.props.members)
            if (key !== 'children' && is(member, 'closure')) this.#machine.escape(member);
          show(content.props.members.get('children'), scope, decidersOf(content.type));
        } else if (!isPrimitive(type)) this.#link({ ...content, type }, from, scope, decidersOf(content.type));
      }
    } else if (is(content, 'struct')) show(content.members.get('value'));
    open.delete(content);
  }

  /** The one object for a chain of scopes, or none if it only repeats. */
  #enter(given: Value, from: Place): ScopeValue | undefined {
    const reason = is(given, 'unknown') ? given.reason : 'it is no scope';
    const scope = is(given, 'scope') ? given : { ...this.#machine.elsewhere, provide: unknown(reason) };
    let repeats = 0;
    for (let above = scope.parent; above; above = above.parent) {
      const isSame =
        above.site?.node === scope.site?.node &&
        this.#signatures.of(above.provide) === this.#signatures.of(scope.provide);
      if (isSame) repeats++;
    }
    const known =
      repeats < scopeNestingLimit ? remember(this.#scopes, this.#signatures.of(scope), () => scope) : undefined;
    if (is(from.component, 'native') && from.component.name !== 'ServiceProvider') from.opens = known;
    return known;
  }

  #link(element: Element, from: Place, scope: ScopeValue | undefined, deciders: Value[]): void {
    const { type } = element;
    const isFollowed = is(type, 'closure') || hasMethod(type, 'render') || (is(type, 'native') && type.render);
    // What an unknown component is given, it may render anywhere.
    if (!isFollowed) return void this.#machine.escape(struct(element.props.members));
    const signatures = this.#signatures;
    const variants = remember(
      this.#variants,
      `${signatures.of(type)} ${signatures.of(scope)}`,
      () => new Map<number, Place>(),
    );
    const isCrowded =
      variants.size >= variantLimit && !is(type, 'native') && !variants.has(signatures.of(element.props));
    const props = isCrowded ? (blurred(element.props) as Struct) : element.props;
    let to = variants.get(signatures.of(props));
    if (!to) {
      if (this.places.length > placeLimit || this.#isEndless(type, from)) return;
      to = { component: type, scope, requests: [], sources: [] };
      variants.set(signatures.of(props), to);
      this.places.push(to);
      this.#queue.push([to, { ...element, props }]);
    }
    to.sources.push({ from, to, deciders });
  }

  /** Whether a component keeps rendering itself with new props. */
  #isEndless(type: Value, from: Place): boolean {
    const nodeOf = (value: Value): unknown => (is(value, 'closure') ? value.node : value);
    let count = 0;
    let place: Place | undefined = is(type, 'native') ? undefined : from;
    for (let depth = 0; place && depth < 200; depth++, place = place.sources[0]?.from)
      if (nodeOf(place.component) === nodeOf(type)) count++;
    return count >= nestingLimit;
  }
}

export const placeComponents = (machine: Machine): Place[] => {
  const placer = new Placer(machine);
  placer.run();
  return placer.places;
};
