// Numbers values so that two get the same number if a function would do the same with either.

import { capturedBy, type Relevance } from './relevance.js';
import { type Composite, isForeign, isPrimitive, type Value } from './values.js';

export class Signatures {
  readonly #numbers = new Map<unknown, number>();
  readonly #known = new Map<Value, number>();
  readonly #relevance: Relevance;

  constructor(relevance: Relevance) {
    this.#relevance = relevance;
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
    // Store a placeholder first, so that the recursion ends for a value that holds itself.
    this.#known.set(value, -1);
    const number = this.idOf(this.#keyOf(value));
    this.#known.set(value, number);
    return number;
  }

  #keyOf(value: Value): unknown {
    if (isPrimitive(value)) return typeof value === 'string' ? `'${value}` : value;
    const parts = this.#partsOf(value);
    if (parts !== undefined) return `${value.kind} ${parts}`;
    return value.kind === 'real' ? value.object : value;
  }

  #all(values: readonly Value[]): string {
    let text = '';
    for (const each of values) text += ` ${this.of(each)}`;
    return text;
  }

  /** What tells a value from others of its kind, as a text. None for a value that equals only itself. */
  #partsOf(value: Composite): string | undefined {
    switch (value.kind) {
      case 'unknown':
        if (!isForeign(value)) return '';
        if (value.export || value.route || value.placeholder || value.opens) return undefined;
        return `${!value.isPart}${this.#all(value.given)}`;
      case 'choice':
        return this.#all(value.options);
      case 'list':
        return `${value.isExact}${this.#all(value.items)}`;
      case 'struct':
        return `${!value.volatile}${this.#all([value.rest, ...value.members.keys(), ...value.members.values()])}`;
      case 'promise':
        return this.#all([value.value]);
      case 'element':
        return this.#all([value.type, value.props]);
      case 'closure':
        return this.idOf(value.node) + this.#all(this.#relevance.has(value) ? capturedBy(value, true) : []);
      case 'scope':
        return value.site && this.idOf(value.site.node) + this.#all([value.parent, value.provide, value.tag]);
      case 'real':
        return value.origin && this.idOf(value.origin[0].node) + this.#all(value.origin[1]);
      case 'native':
        return value.isPlain ? value.name : undefined;
      default:
        return undefined;
    }
  }
}
