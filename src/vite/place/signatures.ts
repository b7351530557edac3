// Numbers values so that two get the same number if a component would do the same with either.

import type * as t from '@babel/types';
import { remember } from '../../core/remember.js';
import { valueIn } from '../evaluate/modules.js';
import { type Closure, type Composite, isPrimitive, type Value } from '../evaluate/values.js';
import { forEachUse } from '../read/syntax.js';

const used = new WeakMap<t.Node, string[]>();

/** What a function has taken from the functions round it. A module's variables are the same for all. */
const captured = ({ node, environment }: Closure): Value[] => {
  if (!environment.parent) return [];
  const names = remember(used, node, () => {
    const found = new Set(['this']);
    forEachUse(node, ({ name }) => found.add(name));
    return [...found];
  });
  return names.flatMap((name) => {
    const holder = environment.holderOf(name);
    const variable = holder?.parent && holder.variables.get(name);
    return variable ? [valueIn(variable)] : [];
  });
};

export class Signatures {
  readonly #numbers = new Map<unknown, number>();
  readonly #known = new Map<Composite, number>();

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

  #partsOf(value: Composite): unknown[] | undefined {
    const all = (values: readonly Value[]): number[] => values.map((each) => this.of(each));
    switch (value.kind) {
      case 'unknown':
        return [];
      case 'choice':
        return all(value.options);
      case 'list':
        return [value.isExact, ...all(value.items)];
      case 'struct':
        return [!value.rest, !value.volatile, ...all([...value.members].flat())];
      case 'later':
        return all([value.value]);
      case 'element':
        return all([value.type, value.props]);
      case 'closure':
        return [this.idOf(value.node), ...all(captured(value))];
      case 'scope':
        return value.site && [this.idOf(value.site.node), ...all([value.parent, value.provide, value.tag])];
      case 'real':
        return value.origin && [this.idOf(value.origin[0].node), ...all(value.origin[1])];
      case 'native':
        return value.name === 'setState' ? [] : undefined;
      default:
        return undefined;
    }
  }
}
