// Decides whether code that was not read could mend a fault. If it could, the fault is not reported.

import type * as t from '@babel/types';
import { find } from '../../core/bindings.js';
import type { Scope, TokenLike } from '../../core/types.js';
import type { Obstacle } from '../../debug/verify/faults.js';
import { anyKey, type Keyed } from '../../features/keys/keys.js';
import type { Machine } from '../evaluate/machine.js';
import { exportsOf, valueIn } from '../evaluate/modules.js';
import { is, isPrimitive, type Value } from '../evaluate/values.js';
import { unreadEntry, unreadToken } from '../evaluate/wiring.js';
import { hookNames } from '../libraries/bindings.js';
import { forEachUse } from '../read/syntax.js';

/** Whether a use of a variable cannot register what it holds. */
const isHarmless = (parent: t.Node, key: string): boolean =>
  (parent.type === 'NewExpression' && key === 'callee') ||
  parent.type === 'BinaryExpression' ||
  (parent.type === 'CallExpression' && hookNames.includes((parent.callee as t.Identifier).name));

export class Doubt {
  readonly #machine: Machine;
  readonly #hasUnreadModules: boolean;
  #mentioned: Set<unknown> | undefined;

  constructor(machine: Machine, hasUnreadModules: boolean) {
    this.#machine = machine;
    this.#hasUnreadModules = hasUnreadModules;
  }

  /** The tokens that code which was never followed can reach, as the methods of a class can. */
  #findMentioned(): Set<unknown> {
    const machine = this.#machine;
    const reached = new Set<Value>();
    for (const [source, { variables }] of machine.modules) {
      forEachUse(source.program, (use, parent, key) => {
        const variable = variables.get(use.name);
        if (variable && !machine.followed.has(use) && !isHarmless(parent, key)) reached.add(valueIn(variable));
      });
    }
    for (const value of reached) {
      if (isPrimitive(value)) continue;
      const holder =
        is(value, 'namespace') && typeof value.source !== 'string'
          ? exportsOf(machine, value.source)
          : is(value, 'class')
            ? value.statics
            : value;
      const inner = is(holder, 'struct')
        ? holder.members.values()
        : is(holder, 'list')
          ? holder.items
          : is(holder, 'choice')
            ? holder.options
            : [];
      for (const each of inner) reached.add(each);
    }
    return new Set([...reached].map((each) => machine.wiring.tokenOf(each)));
  }

  /** Whether anything in the build could register a token. */
  #canRegister(token: TokenLike): boolean {
    const { registered, loose } = this.#machine.wiring;
    const base = typeof token === 'object' ? ((token as Keyed)._base as TokenLike | undefined) : undefined;
    const mentioned = (this.#mentioned ??= this.#findMentioned());
    const isLoose = (each: TokenLike): boolean => loose.has(each) || mentioned.has(each);
    return (
      this.#hasUnreadModules ||
      registered.has(token) ||
      isLoose(token) ||
      (!!base && (isLoose(base) || registered.has(anyKey(base))))
    );
  }

  /** Whether a token has registrations that may stand in each other's place. */
  #hasAlternatives(token: TokenLike): boolean {
    return (this.#machine.wiring.registered.get(token)?.length ?? 0) > 1;
  }

  /** Whether nothing in the build could mend a fault, in whatever scope it is met. */
  isHopeless({ _code: code, _tokens: [token] }: Obstacle): boolean {
    return code !== 'NO_SCOPE' && (code !== 'MISSING' || !this.#canRegister(token as TokenLike));
  }

  /** Why a fault may not be one, if there is a reason. */
  reasonFor(obstacle: Obstacle, isConditional: (scope: Scope, token: TokenLike) => boolean): string | undefined {
    const { _code: code, _scope: scope, _tokens: tokens } = obstacle;
    const [token] = tokens as [TokenLike];
    if (token === unreadToken) return 'a dependency of a service is computed at run time';
    const unread = find(scope, unreadEntry) as string | undefined;
    if (code === 'MISSING') {
      if (this.#machine.wiring.guarded.has(token)) return `the app asks has(${token.name})`;
      return unread && this.#canRegister(token) ? `a scope above it is not known in full: ${unread}` : undefined;
    }
    if (
      unread &&
      (code === 'NO_SCOPE' ||
        tokens.some((each) => this.#machine.wiring.loose.has(each) || this.#hasAlternatives(each)))
    ) {
      return `a scope above it is not known in full: ${unread}`;
    }
    const isMixed = tokens.some((each) => this.#hasAlternatives(each) && isConditional(scope, each));
    return isMixed ? 'a condition chooses between its registrations' : undefined;
  }
}
