// Skips components that cannot reach Bough, such as buttons. Following them for each of their elements would be most of
// the work.

import type { Machine } from '../evaluate/machine.js';
import { computed, type Element, is, optionsOf, struct, type Value } from '../evaluate/values.js';
import type { Walk } from './packages.js';
import type { Spot } from './places.js';

/** How many of a plain component's elements are followed with their own props. */
const elementLimit = 3;

/** Whether a prop is an object or a list of data. Such a prop would become unknown if its component were skipped. */
const isData = (prop: Value, key: string): boolean =>
  optionsOf(prop).some((each) => is(each, 'struct') || (is(each, 'list') && key !== 'children'));

export class PlainComponents {
  readonly #machine: Machine;
  readonly #walk: Walk;
  /** For each plain component, how many elements with plain props it has had. */
  readonly #counts = new Map<Value, number>();

  constructor(machine: Machine, walk: Walk) {
    this.#machine = machine;
    this.#walk = walk;
  }

  /**
   * Whether an element can be skipped, because neither its component nor its props can reach Bough. The component may
   * still change a module's data, so it is followed once with unknown props, which stand for all the skipped elements.
   */
  canSkip(type: Value, { props, site }: Element, spot: Spot): boolean {
    const { reachesBough } = this.#machine.relevance;
    // Never skip outside a scope. There, unknown content makes the check assume that the app has a second root.
    if (!spot.scope || !is(type, 'closure') || reachesBough(type)) return false;
    for (const [key, prop] of props.members) if (isData(prop, key) || reachesBough(prop)) return false;
    const before = this.#counts.get(type) ?? 0;
    this.#counts.set(type, before + 1);
    if (before === elementLimit) this.#walk.link({ type, props: struct([], computed), site }, spot);
    return before >= elementLimit;
  }
}
