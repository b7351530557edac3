// Keyed tokens: one token for each key of a base token or family.

import { find } from '../../core/bindings.js';
import { innermost } from '../../core/extend/frames.js';
import { byOrder, membersOf } from '../../core/extend/registrations.js';
import { wrapper } from '../../core/extend/wrappers.js';
import type { Binding, StateKey } from '../../core/model.js';
import { remember } from '../../core/table.js';
import { nameOf } from '../../core/token.js';
import type { Resolvable, Scope, Token, TokenLike } from '../../core/types.js';
import { everyKey, keyless } from '../../dev/messages.js';
import { checkToken } from '../../dev/registrations.js';
import { decoratorKeyOf, decoratorKeys } from '../decorators/lookup.js';

/** A function from a key to its token. Make one with `family`. */
export type Family = (key: never) => Token<unknown>;

/** One step in a tree of keys. A key that is an array takes one step for each item. Objects are held weakly. */
interface KeyNode {
  _byValue: Map<unknown, KeyNode>;
  _byObject: WeakMap<object, KeyNode>;
  _token?: Token<unknown>;
}

/** The tokens made from one base. */
interface KeySet extends KeyNode {
  _any: Token<unknown>;
}

const newNode = (): KeyNode => ({ _byValue: new Map(), _byObject: new WeakMap() });

const childOf = (node: KeyNode, item: unknown): KeyNode =>
  remember<unknown, KeyNode>(Object(item) === item ? node._byObject : node._byValue, item, newNode);

/** The node of a key. The path of an array key starts at the child for `set` itself, which no user's key can equal. */
const nodeOf = (set: KeySet, key: unknown): KeyNode => {
  if (!Array.isArray(key)) return childOf(set, key);
  return key.reduce((node, item) => childOf(node, nodeOf(set, item)), childOf(set, set));
};

/** Copies a key that is an array, so that the caller may change its own afterwards. */
const copyOf = (key: unknown): unknown => (Array.isArray(key) ? key.map(copyOf) : key);

const keySets = /* @__PURE__ */ new WeakMap<object, KeySet>();

/**
 * The bindings that a scope sees for single keys of `base`. A scope's registrations never change, so each table is read
 * once.
 */
const keyedBindings = (scope: Scope, base: object): Binding[] => {
  const tokens = new Set<Token<unknown>>();
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    const table = each._table;
    const own = remember(table, keySets.get(base), () =>
      [...table.keys()].filter(
        (key) => typeof key === 'object' && (key as Token<unknown>)._base === base && key !== anyKey(base as TokenLike),
      ),
    );
    for (const token of own) tokens.add(token as Token<unknown>);
  }
  return [...tokens]
    .flatMap((token) => membersOf(scope, token))
    .filter((binding) => !binding._registration._role)
    .sort(byOrder);
};

const keySetOf = (base: { name: string }): KeySet =>
  remember(keySets, base, (): KeySet => {
    const any = {
      name: `${base.name}[*]`,
      _fallback: undefined,
      _base: base,
      ...(CHECKED && { _refusal: everyKey }),
      _members: (scope: Scope) => keyedBindings(scope, base),
    } as unknown as Token<unknown>;
    return { ...newNode(), _any: any };
  });

/** An `anyKey` binding and those it overrides, copied for one key so that each key has its own instances. */
const specialise = (general: Binding | undefined, token: Token<unknown>): Binding | undefined => {
  if (!general) return undefined;
  general._copies ??= new WeakMap();
  return remember(
    general._copies,
    token,
    (): Binding => ({
      _registration: {
        ...general._registration,
        _token: token,
        _make(...args) {
          const instance = general._registration._make(...args);
          // The copies cannot be listed, so this is how `inspect` learns that a scope has built one.
          innermost()._builder?._table.set(general._registration as StateKey<true>, true);
          return instance;
        },
      },
      _scope: general._scope,
      _previous: specialise(general._previous, token),
    }),
  );
};

const describeKey = (key: unknown): string => {
  if (Array.isArray(key)) return key.map(describeKey).join(', ');
  return Object(key) === key ? (nameOf(key) ?? 'object') : String(key);
};

const tokenFor = (base: TokenLike, set: KeySet, key: unknown): Token<unknown> => {
  const token = {
    name: `${base.name}[${describeKey(key)}]`,
    _fallback: (_: Scope, asking: Scope) => specialise(find(asking, set._any), token),
    _base: base,
    _key: copyOf(key),
  } as unknown as Token<unknown>;
  // One key's decorators and those of every key apply in the order of their registration.
  const decorators = {
    _members: (scope: Scope, own: Binding[]) => [...own, ...membersOf(scope, decoratorKeyOf(set._any))].sort(byOrder),
  } as unknown as Token<unknown>;
  decoratorKeys.set(token, decorators);
  return token;
};

/**
 * Returns the token for one key of a token. The same key always gives the same token. An array key is compared by its
 * items, and any other object by identity.
 * @example [singleton(keyed(Store, 'local'), LocalStore), singleton(Sync, [keyed(Store, 'local')])]
 */
/* @__NO_SIDE_EFFECTS__ */
export const keyed = <T>(base: TokenLike<T>, key: unknown): Token<T> => {
  if (CHECKED) checkToken(base, 'The token given to keyed()');
  const set = keySetOf(base);
  const node = nodeOf(set, key);
  node._token ??= tokenFor(base, set, key);
  return node._token as Token<T>;
};

/**
 * Returns a token that stands for every key of a token or family. If you register it, it provides the keys that have no
 * registration of their own. If you decorate it, every key is decorated. With `all` or `entries`, it lists the services
 * of the registered keys.
 * @example scoped(anyKey(Cache), NamedCache, [requestedKey])
 */
export function anyKey<T>(base: TokenLike<T>): Token<T>;
export function anyKey<F extends Family>(base: F): ReturnType<F>;
/* @__NO_SIDE_EFFECTS__ */
export function anyKey(base: TokenLike | Family): Token<unknown> {
  if (CHECKED) checkToken(base, 'The token given to anyKey()');
  return keySetOf(base)._any;
}

/**
 * Creates a function from a key to a token, whose type can depend on the key. Use it for a generic service.
 * @example
 * const Repo = family<<T>(entity: Entity<T>) => Token<Repository<T>>>('Repo');
 * scope.get(Repo(User));   // Repository<User>
 */
/* @__NO_SIDE_EFFECTS__ */
export const family = <F extends Family>(name: string): F => {
  const self = (key: unknown): Token<unknown> => keyed(self as unknown as TokenLike, key);
  return Object.defineProperty(self, 'name', { value: name }) as unknown as F;
};

/** A token that nothing provides. `requestedKey` asks for it in order to throw, when the service has no key. */
export const noKey = (CHECKED
  ? { name: 'requestedKey', _fallback: undefined, _refusal: keyless }
  : { name: 'requestedKey' }) as unknown as Token<never>;

/**
 * Injects the key with which the service was requested.
 * @example scoped(anyKey(Repo), HttpRepository, [requestedKey, Api])
 */
// biome-ignore lint/suspicious/noExplicitAny: a key can be anything, and has to fit any parameter
export const requestedKey: Resolvable<any> = /* @__PURE__ */ wrapper(['requestedKey'], (scope, ask, holder) => {
  const token = holder?._registration._token;
  return typeof token === 'object' && token._base ? token._key : ask(scope, noKey);
});
