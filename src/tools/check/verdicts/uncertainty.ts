// Decides whether code that was not read could prevent a fault. If it could, the fault is not reported.

import type * as t from '@oxc-project/types';
import { membersOf } from '../../../core/extend/registrations.js';
import { inherited } from '../../../core/table.js';
import type { Scope, TokenLike } from '../../../core/types.js';
import { anyKey } from '../../../features/keys/keys.js';
import type { Obstacle } from '../../debug/verify/faults.js';
import { valueIn } from '../evaluate/environment.js';
import type { Machine } from '../evaluate/machine.js';
import { is, type Value } from '../evaluate/values.js';
import { unreadKey, unreadToken } from '../evaluate/wiring.js';
import { hookNames } from '../models/bindings.js';
import { forEachUse, outlineOf } from '../read/syntax.js';

/** Whether a use of a variable cannot lead to a registration of its value, as in `new Cart()` or `useService(Cart)`. */
const isHarmless = (parent: t.Node, key: string): boolean =>
  (parent.type === 'NewExpression' && key === 'callee') ||
  parent.type === 'BinaryExpression' ||
  (parent.type === 'CallExpression' && hookNames.includes((parent.callee as t.IdentifierReference).name));

/** Why a request could not be checked. */
export interface Reason {
  text: string;
  /** Set if the cause is a scope whose list is not known in full. */
  isUnreadScope?: boolean;
}

/** Answers what the code that the check has not followed might do: open a scope, or register a token. */
export class Uncertainty {
  readonly #machine: Machine;
  /** Set if some of the build was not read at all. */
  readonly hasUnreadCode: boolean;
  #mentioned: [values: Value[], tokens: Set<unknown>] | undefined;
  #hasUnreadProvider: boolean | undefined;

  constructor(machine: Machine, hasUnreadCode: boolean) {
    this.#machine = machine;
    this.hasUnreadCode = hasUnreadCode;
  }

  /** The values, and their tokens, that are named by code which the check never followed, such as a class's methods. */
  #findMentioned(): [values: Value[], tokens: Set<unknown>] {
    if (this.#mentioned) return this.#mentioned;
    const machine = this.#machine;
    const reached = new Set<Value>();
    for (const [source, { variables }] of machine.modules) {
      forEachUse(source.program, (use, parent, key) => {
        const variable = variables.get(use.name);
        if (variable && !machine.followed.has(use) && !isHarmless(parent, key)) reached.add(valueIn(variable));
      });
    }
    for (const value of reached) for (const each of machine.contentsOf(value)) reached.add(each);
    this.#mentioned = [[...reached], new Set([...reached].map((each) => machine.wiring.tokenOf(each)))];
    return this.#mentioned;
  }

  /** Whether code that was not followed could put a scope around a component, and have that scope provide a token. */
  mayOpenScope(token: TokenLike | undefined): boolean {
    const { relevance } = this.#machine;
    // A component without parameters has no children to put a scope around.
    const isProvider = (value: Value): boolean =>
      relevance.reachesProvider(value) &&
      !(
        is(value, 'closure') &&
        !value.node.params.length &&
        outlineOf(value.node).renders &&
        /^[A-Z]/.test(value.name ?? '')
      );
    this.#hasUnreadProvider ??= this.hasUnreadCode || this.#findMentioned()[0].some(isProvider);
    return this.#hasUnreadProvider && (!token || this.#canRegister(token));
  }

  /** Whether anything in the build could register a token. */
  #canRegister(token: TokenLike): boolean {
    const { registered, escapedTokens } = this.#machine.wiring;
    const base = typeof token === 'object' ? (token._base as TokenLike | undefined) : undefined;
    const [, mentioned] = this.#findMentioned();
    const mayBeRegistered = (each: TokenLike): boolean => escapedTokens.has(each) || mentioned.has(each);
    return (
      this.hasUnreadCode ||
      registered.has(token) ||
      mayBeRegistered(token) ||
      (!!base && (mayBeRegistered(base) || registered.has(anyKey(base))))
    );
  }

  /** Whether a scope, by itself, may provide a token. */
  mayProvide(scope: Scope, token: TokenLike): boolean {
    const isListed = membersOf(scope, token).some((each) => each._scope === scope);
    return isListed || (scope._table.has(unreadKey) && this.#canRegister(token));
  }

  /** Whether a package's export may be registered after all: under another of its names, or by its own default. */
  #mayHaveAlias(token: TokenLike): boolean {
    const { exports, registered } = this.#machine.wiring;
    const asked = exports.get(token);
    if (!asked) return false;
    const isAlias = ([other, { name, from }]: [unknown, typeof asked]): boolean => {
      if (other === token || !registered.has(other)) return false;
      if (from.name !== asked.from.name) return name === asked.name && name !== 'default';
      return from.folder === asked.from.folder && (name === asked.name || [name, asked.name].includes('default'));
    };
    return (!asked.from.folder && !registered.has(token)) || [...exports].some(isAlias);
  }

  /** Whether a token has several registrations, of which the app may use only one. */
  #hasAlternatives(token: TokenLike): boolean {
    return (this.#machine.wiring.registered.get(token)?.length ?? 0) > 1;
  }

  /** Whether a fault happens whichever scope asks, so that nothing in the build could prevent it. */
  isUnavoidable({ _code: code, _tokens: [token] }: Obstacle): boolean {
    return code !== 'NO_SCOPE' && (code !== 'MISSING' || !this.#canRegister(token as TokenLike));
  }

  /** Why a fault may not happen when the app runs, if there is a reason. */
  reasonFor(obstacle: Obstacle, isConditional: (scope: Scope, token: TokenLike) => boolean): Reason | undefined {
    const { _code: code, _scope: scope, _tokens: tokens } = obstacle;
    const { guarded, escapedTokens } = this.#machine.wiring;
    const [token] = tokens as [TokenLike];
    if (token === unreadToken) return { text: 'a dependency of a service is computed at run time' };
    const unread = inherited(scope, unreadKey);
    const unreadScope = unread
      ? { text: `a scope above it is not known in full: ${unread}`, isUnreadScope: true }
      : undefined;
    if (code === 'MISSING') {
      if (guarded.has(token)) return { text: `the app asks has(${token.name})` };
      if (this.#mayHaveAlias(token))
        return { text: `${token.name} comes from a package, which may have other names for it` };
      return unreadScope && this.#canRegister(token) ? unreadScope : undefined;
    }
    if (
      unreadScope &&
      (code === 'NO_SCOPE' || tokens.some((each) => escapedTokens.has(each) || this.#hasAlternatives(each)))
    )
      return unreadScope;
    const isMixed = tokens.some((each) => this.#hasAlternatives(each) && isConditional(scope, each));
    return isMixed ? { text: 'a condition chooses between its registrations' } : undefined;
  }
}
