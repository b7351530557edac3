// Numbers values so that two get the same number if a function would do the same with either.

import { type Bearing, capturedBy } from './bearing.js';
import { type Composite, isForeign, isPrimitive, type Value } from './values.js';

export class Signatures {
  readonly #numbers = new Map<unknown, number>();
  readonly #known = new Map<Value, number>();
  readonly #bearing: Bearing;

  constructor(bearing: Bearing) {
    this.#bearing = bearing;
  }

  /** The number of an object's identity, or of a text. */
  idOf(key: unknown): number {
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    this.#numbers.set(key, this.#numbers.size);
    return this.#numbers.size - 1;
  }

  of(value: Value): number {
    const known = this.#known.get(value);
    if (known !== undefined) return known;
    // A value that holds itself meets this number.
    this.#known.set(value, -1);
    const number = this.idOf(this.#keyOf(value));
    this.#known.set(value, number);
    return number;
  }

  #keyOf(value: Value): unknown {
    if (isPrimitive(value)) return typeof value === 'string' ? `'${value}` : value;
    const parts = this.#partsOf(value);
    if (parts) return `${value.kind} ${parts.join()}`;
    return value.kind === 'real' ? value.object : value;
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
      case 'struct': {
        const parts = [!value.rest, !value.volatile, this.of(value.rest)];
        for (const [key, member] of value.members) parts.push(this.of(key), this.of(member));
        return parts;
      }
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
