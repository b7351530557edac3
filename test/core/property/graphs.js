// Random programs that use every feature: a root, and a child scope tagged 'route'.

import * as di from 'bough-di';
import fc from 'fast-check';

const size = 5;
const index = fc.nat(size - 1);
const mostly = (common, ...rare) => fc.constantFrom(common, common, common, ...rare);

const wrappers = {
  plain: (T) => T,
  optional: di.optional,
  all: di.all,
  entries: di.entries,
  lazy: di.lazy,
  owned: di.owned,
  keyed: (T) => di.keyed(T, 'k'),
  fields: (T) => di.fields({ one: T, other: di.optional(T) }),
  fromParent: (T) => di.fromParent(di.optional(T)),
  factory: (T) => di.factory(T),
  factoryWithArgument: (T, Arg) => di.factory(di.owned(T), Arg),
  argument: (_, Arg) => Arg,
};

const dependency = fc.record({
  wrapper: fc.oneof(fc.constantFrom('plain', 'optional', 'all'), fc.constantFrom(...Object.keys(wrappers))),
  // Mostly a later token, so that not every graph has a cycle.
  step: mostly(1, 1, 2, 2, 2, 3, 3, 0, -1),
});

const registration = fc.record({
  token: index,
  kind: fc.constantFrom('singleton', 'scoped', 'transient', 'transient', 'perResolve', 'scopedTo', 'decorate', 'alias'),
  key: mostly('none', 'none', 'one', 'any'),
  deps: fc.array(dependency, { maxLength: 2 }),
  isAsync: fc.boolean(),
  modifier: mostly('none', 'none', 'eager', 'onDispose', 'onActivated'),
  inChild: mostly(false, true),
});

export const graphs = fc.record({
  // What each token falls back on: nothing, a default, or a registration that needs nothing.
  bases: fc.array(mostly('listed', 'listed', 'listed', 'default', 'default', 'none'), {
    minLength: size + 3,
    maxLength: size + 3,
  }),
  registrations: fc.array(registration, { maxLength: 7 }),
});

/** The program that a graph describes. Without `withAsync`, each async service has a synchronous twin. */
export function programOf({ bases, registrations }, withAsync) {
  const built = [];
  const maker =
    (name) =>
    (...args) => {
      const instance = { name, args, disposals: 0, dispose: () => instance.disposals++ };
      built.push(instance);
      return instance;
    };
  const Arg = di.token('Arg');
  const tokens = bases.map((base, at) =>
    di.token(`T${at}`, base === 'default' ? (self) => di.singleton(self, [], maker(`default ${at}`)) : undefined),
  );
  const root = tokens.flatMap((T, at) =>
    bases[at] === 'listed' ? [T, di.keyed(T, 'k')].map((each) => di.transient(each, [], maker(`base ${at}`))) : [],
  );
  const child = [];
  const uses = [];

  registrations.forEach(({ token, kind, key, deps: wanted, isAsync, modifier, inChild }, at) => {
    const base = tokens[token];
    const T = { none: base, one: di.keyed(base, 'k'), any: di.anyKey(base) }[kind === 'decorate' ? 'none' : key];
    const deps = wanted.map(({ wrapper, step }) => wrappers[wrapper](tokens[Math.max(token + step, 0)], Arg));
    const make = maker(`${kind} ${at}`);
    const asyncForm = isAsync && { singleton: di.asyncSingleton, scoped: di.asyncScoped }[kind];
    let made;
    if (asyncForm && withAsync) made = asyncForm(T, deps, async (...args) => make(...(await args)));
    else if (kind === 'alias') made = di.alias(T, tokens[token + 1]);
    else made = { ...di, scopedTo: di.scopedTo('route') }[kind](T, deps, make);

    if (modifier === 'onActivated') made = di.onActivated(made, [], () => {});
    if (modifier === 'onDispose' && kind !== 'alias') made = di.onDispose(made, (instance) => instance.dispose());
    if (modifier === 'eager' && !asyncForm && key !== 'any' && kind !== 'decorate') made = di.eager(made);
    (inChild ? child : root).push(made);
    uses.push(di.all(T === di.anyKey(base) ? di.keyed(base, 'other') : T));
  });
  return { root, child, uses, built };
}

/** Calls each handle under a result, as a program would in time. A service's handles are called a few times at most. */
export function exercise(result, onError, calls = new Map(), seen = new Set(), owner = '') {
  if (Object(result) !== result || seen.has(result)) return;
  seen.add(result);
  const goOn = (next, name = owner) => exercise(next, onError, calls, seen, name);
  if (typeof result === 'function') {
    calls.set(owner, (calls.get(owner) ?? 0) + 1);
    try {
      if (calls.get(owner) < 20) goOn(result('argument'));
    } catch (error) {
      onError(error);
    }
  } else if (result.args) for (const [at, arg] of result.args.entries()) goOn(arg, `${result.name} ${at}`);
  else if ('value' in result) goOn(result.value);
  else if ('meta' in result) goOn(result.get);
  else for (const member of Object.values(result)) goOn(member);
}

/** A result's shape, in which an instance that is met again is a number. */
export function shapeOf(result, seen = new Map()) {
  if (typeof result === 'function') return 'handle';
  if (Object(result) !== result) return result;
  if (!result.args) return Object.values(result).map((member) => shapeOf(member, seen));
  if (seen.has(result)) return seen.get(result);
  seen.set(result, seen.size);
  return [result.name, ...result.args.map((arg) => shapeOf(arg, seen))];
}
