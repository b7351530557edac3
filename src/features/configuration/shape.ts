// The structure of the module format: its keys, in any letter case, and how settings merge.

import { configFault, type ErrorPath, isSettings, quote, type Settings } from './fault.js';

export const nestingLimit = 32;

export const expectObject = (given: unknown, errorPath: ErrorPath, what: string): Settings => {
  if (isSettings(given)) return given;
  throw configFault(errorPath, `${what} must be an object: { … }.`);
};

/** Splits an object into the structural keys that are asked for and all the rest. */
export const split = <K extends string>(
  given: Settings,
  names: readonly K[],
  errorPath: ErrorPath,
): [structural: Partial<Record<K, unknown>>, rest: Settings] => {
  const structural: Partial<Record<K, unknown>> = {};
  const rest = Object.entries(given).filter(([key, member]) => {
    const name = names.find((each) => each.toLowerCase() === key.toLowerCase());
    if (name === undefined) return true;
    if (name in structural) throw configFault(errorPath, `${quote(name)} is given twice, in different letter cases.`);
    structural[name] = member;
    return false;
  });
  return [structural, Object.fromEntries(rest)];
};

/** Reads an object that has only structural keys. A misspelt one would otherwise be silently ignored. */
export const readKeys = <K extends string>(
  given: Settings,
  names: readonly K[],
  errorPath: ErrorPath,
): Partial<Record<K, unknown>> => {
  const [structural, rest] = split(given, names, errorPath);
  const [unknown] = Object.keys(rest);
  if (unknown === undefined) return structural;
  throw configFault(errorPath, `Unknown key ${quote(unknown)}. The keys here are ${names.map(quote).join(', ')}.`);
};

export const readUrls = (source: unknown, errorPath: ErrorPath): string[] => {
  const given = isSettings(source) ? readKeys(source, ['jsonUriStrings'], errorPath).jsonUriStrings : (source ?? []);
  return [given].flat().map((url) => {
    if (url instanceof URL || (typeof url === 'string' && url.trim())) return String(url).trim();
    throw configFault(errorPath, '"configurationSource" must be a URL, a list of URLs or { "jsonUriStrings": [ … ] }.');
  });
};

/** A deep copy of `under` with `over` laid on it. Objects merge; anything else, arrays too, replaces. */
export const merge = (under: unknown, over: unknown, errorPath: ErrorPath, depth = 0): unknown => {
  if (!Array.isArray(over) && !isSettings(over)) return over;
  if (depth > nestingLimit) throw configFault(errorPath, `The settings nest more than ${nestingLimit} levels deep.`);
  if (Array.isArray(over)) return over.map((item) => merge(undefined, item, errorPath, depth + 1));
  // Going through a map keeps `__proto__` and `constructor` as plain data.
  const members = new Map(isSettings(under) ? Object.entries(under) : []);
  for (const [key, member] of Object.entries(over))
    members.set(key, merge(members.get(key), member, errorPath, depth + 1));
  return Object.fromEntries(members);
};
