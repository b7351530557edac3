import { transient } from '../../core/scoped.js';
import { remember } from '../../core/table.js';
import { isDeclaredClass, token } from '../../core/token.js';
import type { Dependency, Registration, Registrations, TokenLike } from '../../core/types.js';
import { decorate } from '../decorators/decorate.js';
import { keyed } from '../keys/keys.js';
import { alias } from '../lifetimes/alias.js';
import { Module } from '../modifiers/define-module.js';
import { ifMissing, withMeta } from '../modifiers/membership.js';
import { listExports } from './exports.js';
import { type DecoratorOptions, marks, type ServiceOptions } from './marks.js';
import { checkRule, policies, type ScanRule, tokenByRule } from './rules.js';

/** A scanned class. Its dependencies were type-checked at its mark, if anywhere. */
type Scanned = (new (...args: unknown[]) => unknown) & { deps?: readonly Dependency[] };

/** One token for each mark, so that scanning again, as an inline list does at each render, gives the same list. */
const ownTokens = /* @__PURE__ */ new WeakMap<ServiceOptions, TokenLike>();

const registerService = (target: Scanned, options: ServiceOptions): Registration[] => {
  const { as = [], lifetime = transient, deps = target.deps ?? [], key, meta } = options;
  const listed = [as].flat() as TokenLike[];
  const tokens = (listed.length ? listed : [target]).map((each) => (key === undefined ? each : keyed(each, key)));
  const modify = (registration: Registration): Registration =>
    withMeta(options.ifMissing ? ifMissing(registration) : registration, meta);
  if (tokens.length === 1) return [modify(lifetime(tokens[0] as TokenLike, target, deps))];

  // The tokens forward to one that nothing else can register, so they always reach this class.
  const own = remember(ownTokens, options, () => token(target.name || 'service'));
  const shared = key === undefined ? own : keyed(own, key);
  return [lifetime(shared, target, deps), ...tokens.map((each) => modify(alias(each, shared)))];
};

const registerMark = (target: Scanned, options: ServiceOptions | DecoratorOptions): Registrations =>
  'of' in options ? decorate(options.of, target, options.deps ?? target.deps ?? []) : registerService(target, options);

/**
 * Returns the registrations for the marked classes and the modules that `source` exports, and for the unmarked classes
 * that match a rule. Each is registered once, sorted by `order`, then by path, then by export name.
 * @param source A module namespace, an eager `import.meta.glob`, or an array of those or of classes.
 * @example scan(import.meta.glob('./handlers/*.ts', { eager: true }), [{ name: /Store$/, lifetime: singleton }])
 */
/* @__NO_SIDE_EFFECTS__ */
export const scan = (source: object, rules: ScanRule | readonly ScanRule[] = []): Registrations[] => {
  const ruleList: ScanRule[] = [rules].flat();
  if (CHECKED) ruleList.forEach(checkRule);
  const unused = new Set(ruleList);
  const found: [order: number, registrations: Registrations][] = [];
  const isWanted = (given: unknown): boolean =>
    given instanceof Module || marks.has(given as object) || isDeclaredClass(given);

  const exports = listExports(source, isWanted);
  for (const [exported, locations] of exports) {
    const target = exported as Scanned;
    const marked = marks.get(target);
    if (exported instanceof Module) found.push([0, exported]);
    else if (marked) for (const options of marked) found.push([options.order ?? 0, registerMark(target, options)]);
    else {
      const picks = ruleList
        .map((rule) => [rule, tokenByRule(rule, target, locations)] as const)
        .filter(([, as]) => as);
      for (const [rule] of picks) unused.delete(rule);
      if (!picks[0]) continue;
      const [{ lifetime = transient, deps = target.deps ?? [], duplicates = 'append' }, as] = picks[0];
      found.push([0, policies[duplicates](lifetime(as as TokenLike, target, deps))]);
    }
  }

  if (CHECKED) {
    const hasLostNames = [...exports.values()].flat().some((location) => location._isBare);
    for (const rule of unused) {
      const advice =
        hasLostNames && (rule.name || rule.matching)
          ? "A glob with the `import` option loses the export's name, so each counts as 'default'. Drop that option, or pick by path."
          : 'Check its name, path and extends.';
      console.warn(`Rule ${ruleList.indexOf(rule) + 1} of scan() matched no unmarked class. ${advice}`);
    }
  }
  return found.sort((first, second) => first[0] - second[0]).map(([, registrations]) => registrations);
};
