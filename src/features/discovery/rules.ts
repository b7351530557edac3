// The rules by which `scan` picks classes that have no mark.

import { find } from '../../core/bindings.js';
import type { Class, Dependency, Lifetime, Registration, TokenLike } from '../../core/types.js';
import { explained } from '../../dev/messages.js';
import { checkToken, invalid } from '../../dev/registrations.js';
import { ifMissing, replace } from '../modifiers/membership.js';
import type { ExportLocation } from './exports.js';

/** Picks unmarked classes for `scan`. A class must meet all the rule's conditions. */
export interface ScanRule {
  /** The export name: equal to a string, or matching a pattern. */
  name?: string | RegExp;
  /** The path in a glob: containing a string, or matching a pattern. */
  path?: string | RegExp;
  /** A base class, which is not picked itself. */
  extends?: Class<unknown>;
  /** The token for every class picked. By default each class is its own. */
  as?: TokenLike;
  /**
   * Tokens by name, such as a module's exports. A class gets the one with the longest name that its
   * export name ends with (`SmtpMailer` gets `Mailer` or `IMailer`), and is not picked if none fits.
   */
  matching?: Readonly<Record<string, unknown>>;
  /** `transient` by default. */
  lifetime?: Lifetime;
  /** By default the class's static `deps`. */
  deps?: readonly Dependency[];
  /** What to do when the token is already registered. The default is `'append'`. */
  duplicates?: 'append' | 'skip' | 'replace' | 'throw';
}

const fields = ['name', 'path', 'extends', 'as', 'matching', 'lifetime', 'deps', 'duplicates'];

/** Throws for a rule that is not valid. A rule with a misspelt condition would otherwise pick every class. */
export const checkRule = (rule: ScanRule, index: number): void => {
  const label = `Rule ${index + 1} of scan()`;
  const unknown = Object.keys(rule).find((key) => !fields.includes(key));
  if (unknown)
    throw invalid(undefined, `${label} has the unknown field "${unknown}". Rules take ${fields.join(', ')}.`);
  for (const key of ['as', 'extends'] as const)
    if (key in rule) checkToken(rule[key], `"${key}" in ${label.toLowerCase()}`);
  if (rule.duplicates && !Object.hasOwn(policies, rule.duplicates)) {
    throw invalid(undefined, `${label} needs "duplicates" to be one of ${Object.keys(policies).join(', ')}.`);
  }
};

const matchByName = (tokens: Readonly<Record<string, unknown>>, name: string): TokenLike | undefined => {
  const stem = (key: string): string => key.replace(/^I(?=[A-Z][a-z])/, '');
  const [best] = Object.keys(tokens)
    .filter((key) => name.endsWith(stem(key)))
    .sort((first, second) => stem(second).length - stem(first).length);
  return best === undefined ? undefined : (tokens[best] as TokenLike);
};

/** The token that a rule gives a class, if it picks it. It never reads `Class.name`, which minifiers change. */
export const tokenByRule = (
  rule: ScanRule,
  target: Class<unknown>,
  locations: ExportLocation[],
): TokenLike | undefined => {
  if (target === rule.as || (rule.extends && !(target.prototype instanceof rule.extends))) return undefined;
  for (const { _name: name = '', _path: path = '' } of locations) {
    // `search` ignores the state that a global pattern keeps between uses.
    const nameFits =
      rule.name === undefined || (typeof rule.name === 'string' ? name === rule.name : name.search(rule.name) >= 0);
    const pathFits =
      rule.path === undefined ||
      (typeof rule.path === 'string' ? path.includes(rule.path) : path.search(rule.path) >= 0);
    const token = nameFits && pathFits && (rule.matching ? matchByName(rule.matching, name) : (rule.as ?? target));
    if (token && !(rule.matching && token === target)) return token;
  }
  return undefined;
};

const refuseDuplicate = (registration: Registration): Registration => ({
  ...registration,
  _install(scope, self) {
    const { name } = self._token;
    if (!find(scope, self._token)) return registration._install(scope, self);
    throw explained('INVALID', [name], `${name} is already registered, and a rule of scan() forbids duplicates.`);
  },
});

export const policies: Record<NonNullable<ScanRule['duplicates']>, (registration: Registration) => Registration> = {
  append: (registration) => registration,
  skip: ifMissing,
  replace,
  throw: refuseDuplicate,
};
