// The checked build's watch on what components provide: the list of `<ServiceScope>`, which is read at
// mount only, and the scope of `<ServiceProvider>`.

import { isDeclaredClass, nameOf } from '../core/name.js';
import { remember } from '../core/remember.js';
import type { Registration, Registrations, Scope, TokenLike } from '../core/types.js';
import { givenBy } from '../seams/adopt.js';
import { overridesOf } from '../seams/overrides.js';
import { fieldsOf } from './fields.js';

/** The entries of a list. A module counts as one. */
export const flatten = (entry: Registrations): Partial<Registration & { _name: string; _effect: unknown }>[] => {
  if (!entry) return [];
  return Array.isArray(entry) ? entry.flatMap(flatten) : [entry as Registration];
};

export const valuesOf = (provide: Registrations): Map<TokenLike, unknown> =>
  new Map((flatten(provide) as Registration[]).filter(givenBy).map((each) => [each._token, givenBy(each)?.[0]]));

/** Each entry's token, with its class if that is another. */
export const namesIn = (provide: Registrations): string =>
  flatten(provide)
    .flatMap(({ _token: token, _name: module, _implementation: made }) => {
      const name = nameOf(token) ?? module;
      return (made !== token && isDeclaredClass(made) ? `${name} (${nameOf(made)})` : name) ?? [];
    })
    .join(', ');

interface Mounted {
  /** Each value that has not been warned of, with its fields as they were. */
  _values: Map<TokenLike, [given: unknown, fields: unknown[]]>;
  /** Absent once a change of entries has been warned of. */
  _names: string | undefined;
}

const atMount = /* @__PURE__ */ new WeakMap<object, Mounted>();

export const isSameList = (first: unknown[], second: unknown[]): boolean =>
  first.length === second.length && first.every((each, index) => Object.is(each, second[index]));

/** Warns once when the list has other entries than at mount, and once for each value that differs. */
export const checkProvide = (held: object, provide: Registrations): void => {
  const values = valuesOf(provide);
  const names = namesIn(provide);
  const before = remember(
    atMount,
    held,
    (): Mounted => ({
      _values: new Map([...values].map(([token, given]) => [token, [given, fieldsOf(given)]])),
      _names: names,
    }),
  );
  if ((before._names ?? names) !== names) {
    console.warn(
      `<ServiceScope> reads provide once, so it keeps [${before._names}] and ignores [${names}]. ` +
        'Give the element a key that changes with the list.',
    );
    before._names = undefined;
  }
  for (const [token, given] of values) {
    const old = before._values.get(token);
    // A route's link to its router is not the user's value.
    if (token.name === 'RouteState') continue;
    if (!old || Object.is(old[0], given) || isSameList(old[1], fieldsOf(given))) continue;
    before._values.delete(token);
    console.warn(
      `<ServiceScope> reads provide once, so its services keep the old value of ${token.name}. ` +
        `To follow it, list live(${token.name}, …) in place of value(). To start afresh, give the element a key that ` +
        'changes with the value.',
    );
  }
};

const grown = /* @__PURE__ */ new WeakSet<object>();

/** Warns once for a scope that ends only because its list has gained tokens. */
export const warnOfGrowth = (opened: object, before: Set<unknown>, now: Set<unknown>): void => {
  if (!before.size || grown.has(opened)) return;
  grown.add(opened);
  const names = (tokens: unknown[]): string => tokens.map(nameOf).join(', ');
  console.warn(
    `The list of a <ServiceScope> has gained ${names([...now].filter((token) => !before.has(token)))}, so it opens a ` +
      `new scope, and ${names([...before])} will restart. To keep them, list what comes and goes in a scope inside.`,
  );
};

const warnedOf = /* @__PURE__ */ new WeakMap<Scope, WeakSet<Scope>>();

/** Warns once if the scope above a `<ServiceProvider>` has overrides that the scope it offers lacks. */
export const checkOverrides = (above: Scope | undefined, offered: Scope): void => {
  const lost = [...((above && overridesOf(above)?.keys()) ?? [])].filter((token) => !overridesOf(offered)?.has(token));
  if (!lost.length || offered.disposed) return;
  const warned = remember(warnedOf, above as Scope, () => new WeakSet<Scope>());
  if (warned.has(offered)) return;
  warned.add(offered);
  console.warn(
    `The override of ${lost.map(nameOf).join(', ')} cannot reach the scope of the <ServiceProvider> below it, so ` +
      'the real service is used. List it where that scope is made, as in createContainer([services, fakes]).',
  );
};
