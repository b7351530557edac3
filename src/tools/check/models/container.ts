// The models of the main entry's functions. Each calls the real function with stand-in tokens, so no rule of the
// container is repeated here.

import type { Dependency, Extension, Lifetime, Registration, Registrations, TokenLike } from '../../../core/types.js';
import * as di from '../../../index.js';
import { call } from '../evaluate/calls.js';
import { callUnknown, markEscaped, tryToFollow } from '../evaluate/give-up.js';
import type { Machine } from '../evaluate/machine.js';
import { membersOf } from '../evaluate/members.js';
import { noteRequest, openScope } from '../evaluate/methods.js';
import { threadFor } from '../evaluate/thread.js';
import {
  awaited,
  computed,
  is,
  isForeign,
  isPrimitive,
  list,
  mapOptions,
  type Native,
  native,
  oneOf,
  promiseOf,
  type Real,
  unknown,
  type Value,
} from '../evaluate/values.js';
import { type SitedRegistration, unreadToken } from '../evaluate/wiring.js';
import type { Site } from '../read/sources.js';
import { natives } from './globals.js';
import type { Call } from './preact.js';

export const tokenValue = (object: unknown): Real => ({ kind: 'real', role: 'token', object });

export const entryValue = (object: Registrations, origin?: Real['origin']): Real => ({
  kind: 'real',
  role: 'registration',
  object,
  origin,
});

/** The real lifetime that a function of the library stands for. */
export const lifetimes = new WeakMap<object, Lifetime>();

/**
 * The tokens whose names are computed at run time. They all get one placeholder name, so a report must not take them
 * for copies of each other.
 */
export const unnamedTokens = new WeakSet<object>();

/** Whether a value is known for certain: it is neither unknown nor a choice. */
export const isDefinite = (value: Value): boolean => !is(value, 'unknown') && !is(value, 'choice');

/** Whether a key is known for certain, with all its items if it is an array. */
const isKnownKey = (key: Value): boolean =>
  is(key, 'list') ? key.isExact && key.items.every(isKnownKey) : isDefinite(key);

const make = (): undefined => undefined;

export const container = (machine: Machine): [string, Value][] => {
  const { wiring } = machine;

  /**
   * Calls a builder once for each value that its first argument may have. The result is unknown if the engine refuses
   * that.
   */
  const builder =
    (name: string, build: (first: Value, rest: Value[], site: Site) => Value): Call =>
    ([first, ...rest], site) =>
      mapOptions(first, (each) => {
        if (each === undefined && is(first, 'choice')) return undefined;
        let made: Value;
        try {
          made = build(each, rest, site);
        } catch (error) {
          if (!(error instanceof di.ContainerError)) throw error;
        }
        return (
          made ??
          callUnknown(
            machine,
            [each, ...rest],
            is(each, 'unknown') ? each : unknown(`an argument of ${name}() is computed at run time`),
          )
        );
      });

  const registering = (name: string, build: (token: TokenLike, rest: Value[]) => Registration): Call =>
    builder(name, (first, rest, site) => {
      const token = wiring.tokenOf(first);
      if (!token) return undefined;
      machine.effectCount++;
      const registration: SitedRegistration = { ...build(token, rest), _site: site };
      if (name !== 'decorate' && name !== 'intercept') wiring.noteRegistration(registration, machine.thread.isDead);
      // Values and factory functions are left out of the entry's identity, so scopes that differ only in those are
      // checked once.
      const lists = name === 'value' ? [] : rest.filter((each) => !is(each, 'closure'));
      return entryValue(registration, [site, [first, ...lists]]);
    });

  /** The dependency list among the arguments after the token, in any of the three forms. */
  const depsIn = ([second, third]: Value[]): Dependency[] => {
    if (is(second, 'list')) return wiring.dependenciesOf(second);
    const isClassForm =
      is(second, 'class') ||
      is(second, 'closure') ||
      is(third, 'list') ||
      (isForeign(second) && third === undefined && !!second.export);
    return wiring.dependenciesOf(isClassForm ? third : second);
  };

  const withForms = (
    name: string,
    real: (token: TokenLike, deps: Dependency[], action: never) => Registration,
  ): Native => {
    const made = native(
      name,
      registering(name, (token, rest) => real(token, depsIn(rest), make as never)),
    );
    lifetimes.set(made, real as Lifetime);
    return made;
  };

  const modifier = (name: string, modify: (registration: Registration, rest: Value[]) => Registration): Call =>
    builder(name, (first, rest, site) => {
      if (!is(first, 'real') || first.role !== 'registration') return undefined;
      return entryValue(modify(first.object as Registration, rest), [site, [first, ...rest]]);
    });

  const wrapping = (name: string, wrap: (dependency: never, rest: Value[]) => Dependency | undefined): Call =>
    builder(name, (first, rest, site) => {
      const inner = wiring.dependencyOf(first);
      const object = inner && wrap(inner as never, rest);
      return object && { kind: 'real', role: 'wrapper', object, origin: [site, [first, ...rest]] };
    });

  /** An array is compared by its items, so the engine gets a real array of their stand-ins. */
  const keyFor = (key: Value): unknown => (is(key, 'list') ? key.items.map(keyFor) : wiring.standInFor(key));

  const keyed = builder('keyed', (base, [key]) => {
    const token = wiring.tokenOf(base);
    return (
      token &&
      mapOptions(key, (each) =>
        isKnownKey(each)
          ? tokenValue(di.keyed(token, keyFor(each)))
          : callUnknown(machine, [base], unknown('its key is computed at run time')),
      )
    );
  });

  const token: Call = ([name, provideDefault], site) => {
    const readDefault = (self: TokenLike): Registration => {
      const given = tryToFollow(machine, threadFor(undefined), undefined, () =>
        call(machine, provideDefault, [made], site),
      );
      const isOwn = is(given, 'real') && (given.object as Registration)._token === self;
      return isOwn ? (given.object as Registration) : di.transient(self, [unreadToken], make);
    };
    const knownName = typeof name === 'string' && name;
    const standIn = di.token(knownName || '(token)', provideDefault === undefined ? undefined : readDefault);
    if (!knownName) unnamedTokens.add(standIn);
    const made = tokenValue(standIn);
    return made;
  };

  const overrideOne = modifier('override', (inner) => di.override(inner));
  const override: Call = ([given], site) =>
    mapOptions(given, (each) => {
      if (is(each, 'list'))
        return list(
          each.items.map((item) => override([item], site)),
          each.isExact,
        );
      return isPrimitive(each) ? undefined : overrideOne([each], site);
    });
  const value = registering('value', (target, [given]) => di.value(target, callUnknown(machine, [given])));

  /** An entry that asks its scope for services. */
  const requesting = (entry: Extension, site: Site, deps: Value[]): Value => {
    machine.effectCount++;
    return entryValue({ ...entry, _site: site } as Extension, [site, deps]);
  };

  const simple: Record<string, (inner: never) => Dependency> = {
    all: di.all,
    optional: di.optional,
    entries: di.entries,
    lazy: di.lazy,
    owned: di.owned,
    fromParent: di.fromParent,
  };
  const plain = { ifMissing: di.ifMissing, replace: di.replace, eager: di.eager };
  const { singleton, scoped, transient, perResolve, asyncSingleton, asyncScoped, decorate, composite, intercept } = di;
  const formed = {
    singleton,
    scoped,
    transient,
    perResolve,
    asyncSingleton,
    asyncScoped,
    decorate,
    composite,
    intercept,
  };
  const { currentScope, scopeSignal, requestedKey } = di;

  return [
    ['Configuration', tokenValue(di.Configuration)],
    ...Object.entries({ currentScope, scopeSignal, requestedKey }).map(([name, object]): [string, Value] => [
      name,
      { kind: 'real', role: 'wrapper', object },
    ]),
    ...Object.entries(formed).map(([name, real]): [string, Value] => [name, withForms(name, real as Lifetime)]),
    ...natives(
      Object.fromEntries(Object.entries(simple).map(([name, real]) => [name, wrapping(name, (inner) => real(inner))])),
    ),
    ...natives(
      Object.fromEntries(Object.entries(plain).map(([name, real]) => [name, modifier(name, (inner) => real(inner))])),
    ),
    ...natives({
      token,
      keyed,
      anyKey: builder(
        'anyKey',
        (base) => wiring.tokenOf(base) && tokenValue(di.anyKey(wiring.tokenOf(base) as TokenLike)),
      ),
      family: ([name]) => {
        const made: Native = native('family', ([key], site) => keyed([made, key], site));
        wiring.identify(made, di.family(typeof name === 'string' ? name : '(family)'));
        return made;
      },
      scopedTo: builder('scopedTo', (tag) =>
        isDefinite(tag) ? withForms('scopedTo', di.scopedTo(wiring.standInFor(tag))) : undefined,
      ),
      value,
      override,
      fake: (args, site) => override([value(args, site)], site),
      options: registering('options', (target) => di.options(target, '')),
      alias: registering('alias', (target, [other]) => di.alias(target, wiring.tokenOf(other) ?? unreadToken)),
      onActivated: modifier('onActivated', (inner, [deps]) => di.onActivated(inner, wiring.dependenciesOf(deps), make)),
      onDispose: modifier('onDispose', (inner) => di.onDispose(inner, make)),
      withMeta: modifier('withMeta', (inner, [meta]) => di.withMeta(inner, callUnknown(machine, [meta]))),
      factory: (args, site) => {
        for (const each of args.slice(1)) wiring.noteEscape(each);
        return wrapping('factory', (product, rest) =>
          di.factory(product, ...rest.map((each) => wiring.tokenOf(each) as TokenLike)),
        )(args, site);
      },
      fields: ([given], site) => {
        const { members, rest } = membersOf(machine, given);
        const pairs = [...members, ...(rest ? [['', rest] as const] : [])].map(([key, member]) => [
          key,
          wiring.dependencyOf(member) ?? unreadToken,
        ]);
        return { kind: 'real', role: 'wrapper', object: di.fields(Object.fromEntries(pairs)), origin: [site, [given]] };
      },
      defineModule: ([name, provide]) => {
        const made = di.defineModule(typeof name === 'string' ? name : '', []);
        // The module's list is read when a scope opens, as that of a real module is.
        return entryValue(Object.defineProperty(made, '_registrations', { get: () => wiring.listOf(provide) }));
      },
      loadModules: ([, catalog, options], site) => {
        markEscaped(machine, options);
        const { members, rest } = membersOf(machine, catalog);
        const chosen = [...members.values(), rest].map((each) =>
          machine.maybe(() => oneOf([awaited(call(machine, each, [computed], site)), undefined])),
        );
        return promiseOf(list(chosen, false));
      },
      createContainer: ([provide], site) => openScope(machine, undefined, [provide], site),
      getAsync: ([scope, dependency], site) =>
        promiseOf(noteRequest(machine, site, [dependency], { isAsync: true, scope: scope ?? computed })),
      live: (args, site) => value(args, site),
      onMount: ([deps], site) => requesting(di.onMount(wiring.dependenciesOf(deps), make), site, [deps]),
      awaited: (deps, site) => requesting(di.awaited(...wiring.dependenciesOf(list(deps))), site, deps),
      disposeAsync: () => computed,
    }),
  ];
};
