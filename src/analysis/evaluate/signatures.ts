// Numbers values so that two get the same number if a function would do the same with either.

import { remember } from '../../core/remember.js';
import { type Bearing, capturedBy } from './bearing.js';
import { type Composite, isForeign, isPrimitive, type Value } from './values.js';

export class Signatures {
  readonly #numbers = new Map<unknown, number>();
  readonly #known = new WeakMap<Composite, number>();
  readonly #bearing: Bearing;

  constructor(bearing: Bearing) {
    this.#bearing = bearing;
  }

  /** The number of an object's identity, or of a text. */
  idOf(key: unknown): number {
    return remember(this.#numbers, key, () => this.#numbers.size);
  }

  of(value: Value): number {
    if (isPrimitive(value)) return this.idOf(typeof value === 'string' ? `'${value}` : value);
    return remember(this.#known, value, () => {
      // A value that holds itself meets this number.
      this.#known.set(value, -1);
      const parts = this.#partsOf(value);
      return this.idOf(parts ? `${value.kind} ${parts}` : value.kind === 'real' ? value.object : value);
    });
  }

  /** None for a value that equals only itself. */
  #partsOf(value: Composite): unknown[] | undefined {
    const all = (values: readonly Value[]): number[] => values.map((each) => this.of(each));
    switch (value.kind) {
      case 'unknown':
        if (!isForeign(value)) return [];
        return value.export || value.route || value.gap || value.opens
          ? undefined
          : [!value.isPart, ...all(value.given)];
      case 'choice':
        return all(value.options);
      case 'list':
        return [value.isExact, ...all(value.items)];
      case 'struct':
        return [!value.rest, !value.volatile, ...all([value.rest, ...[...value.members].flat()])];
      case 'later':
        return all([value.value]);
      case 'element':
        return all([value.type, value.props]);
      case 'closure':
        return [this.idOf(value.node), ...(this.#bearing.has(value) ? all(capturedBy(value, true)) : [])];
      case 'scope':
        return value.site && [this.idOf(value.site.node), ...all([value.parent, value.provide, value.tag])];
      case 'real':
        return value.origin && [this.idOf(value.origin[0].node), ...all(value.origin[1])];
      case 'native':
        return value.isPlain ? [value.name] : undefined;
      default:
        return undefined;
    }
  }
}
