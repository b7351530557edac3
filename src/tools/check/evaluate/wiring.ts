// Turns what is known of the app's values into the real engine's tokens and lists, and notes where they go.

import type { StateKey } from '../../../core/model.js';
import { remember } from '../../../core/table.js';
import { token } from '../../../core/token.js';
import type { Dependency, Extension, Registration, Registrations, Scope, TokenLike } from '../../../core/types.js';
import type { Site } from '../read/sources.js';
import {
  type Composite,
  type Foreign,
  is,
  isForeign,
  isPrimitive,
  isRegistration,
  optionsOf,
  type Value,
} from './values.js';

/** A registration, with its position in the source. */
export interface SitedRegistration extends Registration {
  _site?: Site;
  _isConditional?: boolean;
}

/** Stands for a dependency that could not be read. Nothing registers it. */
export const unreadToken: TokenLike = token('(not read)');

/** The key under which a scope stores why its list is not known in full. */
export const unreadKey: StateKey<string> = {};

/** A list entry that stands for any registrations. */
export const unreadEntry = (reason: string): Extension => ({
  _install: (scope: Scope) => scope._table.set(unreadKey, reason),
});

/** The tokens and registrations that the check has met, as objects of the real engine. */
export class Wiring {
  /** Every registration that was met, listed in a scope or not, by its token. */
  readonly registered = new Map<unknown, SitedRegistration[]>();
  /** The registrations in branches that the build rules out, by token. */
  readonly ruledOut = new Map<unknown, SitedRegistration[]>();
  /** The syntax nodes of the registrations that a route lists under a router which opens no scopes. */
  readonly unopened = new Set<unknown>();
  /** What every route's scope provides. */
  routeValues: Value;
  /** Tokens that have escaped, so that code which is not followed may register them. */
  readonly escapedTokens = new Set<unknown>();
  /** Tokens that the app passes to a scope's `has`. */
  readonly guarded = new Set<unknown>();
  /** Marks for `scan` whose class is not known. */
  readonly pendingMarks = new Set<Value>();
  /** For each token of Bough's own, a sentence that says what provides it. */
  readonly providers = new Map<unknown, string>();
  /** The tokens that are exports of packages. */
  readonly exports = new Map<unknown, NonNullable<Foreign['export']>>();
  readonly #standIns = new Map<Composite, unknown>();

  /**
   * The stand-in for a value: a real object, always the same one, that the engine can use as a token, a key or a tag.
   */
  standInFor(value: Value): unknown {
    if (isPrimitive(value)) return value;
    if (value.kind === 'real') return value.object;
    return remember(this.#standIns, value, () => {
      if (isForeign(value) && value.export) {
        const { name, from } = value.export;
        const standIn = Object.defineProperty(class {}, 'name', { value: name === 'default' ? from.name : name });
        this.exports.set(standIn, value.export);
        return standIn;
      }
      if (value.kind !== 'class' && value.kind !== 'closure') return {};
      const base =
        is(value, 'class') && is(value.base, 'class') ? (this.standInFor(value.base) as ObjectConstructor) : Object;
      return Object.defineProperty(class extends base {}, 'name', { get: () => value.name ?? '' });
    });
  }

  /** Gives a function of a library the identity of a real object. */
  identify(value: Composite, object: unknown): void {
    this.#standIns.set(value, object);
  }

  tokenOf(value: Value): TokenLike | undefined {
    const isToken =
      is(value, 'class') ||
      is(value, 'closure') ||
      (isForeign(value) && !!value.export) ||
      (is(value, 'real') && value.role === 'token') ||
      (is(value, 'native') && this.#standIns.has(value));
    return isToken ? (this.standInFor(value) as TokenLike) : undefined;
  }

  dependencyOf(value: Value): Dependency | undefined {
    return is(value, 'real') && value.role === 'wrapper' ? (value.object as Dependency) : this.tokenOf(value);
  }

  dependenciesOf(value: Value): Dependency[] {
    if (value === undefined) return [];
    return is(value, 'list') ? value.items.map((item) => this.dependencyOf(item) ?? unreadToken) : [unreadToken];
  }

  /**
   * A flat list for the engine. An entry under a condition counts as present. A repeated entry counts once, in its last
   * position.
   */
  listOf(whole: Value): Registrations[] {
    const entries: Registrations[] = [];
    const seen = new Set<Value>();
    const waiting: [value: Value, isConditional: boolean][] = [[whole, false]];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [value, isConditional] = next;
      if (isPrimitive(value) || seen.has(value)) continue;
      seen.add(value);
      if (isRegistration(value)) {
        const entry = value.object as SitedRegistration;
        entries.push(
          isConditional && (entry._token || entry._site)
            ? ({ ...entry, _isConditional: true } as SitedRegistration)
            : entry,
        );
      } else if (is(value, 'list')) for (const item of value.items) waiting.push([item, isConditional]);
      else if (is(value, 'choice')) for (const option of value.options) waiting.push([option, true]);
      else entries.push(unreadEntry(is(value, 'unknown') ? value.reason : 'it is not a list'));
    }
    return entries.reverse();
  }

  noteRegistration(registration: SitedRegistration, isRuledOut: boolean): void {
    remember(isRuledOut ? this.ruledOut : this.registered, registration._token, (): SitedRegistration[] => []).push(
      registration,
    );
  }

  noteUnopened(list: Value): void {
    for (const entry of this.listOf(list)) this.unopened.add((entry as SitedRegistration)._site?.node);
  }

  noteEscape(value: Value): void {
    // Most callbacks are arrows, and an arrow cannot be a class.
    if (is(value, 'closure') && value.node.type === 'ArrowFunctionExpression' && !value.name) return;
    const escaped = this.tokenOf(value);
    if (escaped) this.escapedTokens.add(escaped);
  }

  noteGuard(value: Value): void {
    for (const each of optionsOf(value)) this.guarded.add(this.tokenOf(each));
  }
}
