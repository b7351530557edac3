// The structure of the module format: its keys, in any letter case, and how settings merge.

import { configFault, isSettings, quote, type Settings } from './fault.js';

export const nestingLimit = 32;

type SlotRule = readonly string[];

export const expectObject = (given: unknown, place: SlotRule, what: string): Settings => {
  if (isSettings(given)) return given;
  throw configFault(place, `${what} must be an object: { … }.`);
};

/** Parts an object into the structural keys that are asked for and all the rest. */
export const split = <K extends string>(
  given: Settings,
  names: readonly K[],
  place: SlotRule,
): [structural: Partial<Record<K, unknown>>, rest: Settings] => {
  const structural: Partial<Record<K, unknown>> = {};
  const rest = Object.entries(given).filter(([key, member]) => {
    const name = names.find((each) => each.toLowerCase() === key.toLowerCase());
    if (name === undefined) return true;
    if (name in structural) throw configFault(place, `${quote(name)} is given twice, in different letter cases.`);
    structural[name] = member;
    return false;
  });
  return [structural, Object.fromEntries(rest)];
};

/** Reads an object that has only structural keys. A misspelt one would otherwise be lost in silence. */
export const readKeys = <K extends string>(
  given: Settings,
  names: readonly K[],
  place: SlotRule,
): Partial<Record<K, unknown>> => {
  const [structural, rest] = split(given, names, place);
  const [unknown] = Object.keys(rest);
  if (unknown === undefined) return structural;
  throw configFault(place, `Unknown key ${quote(unknown)}. The keys here are ${names.map(quote).join(', ')}.`);
};

export const readUrls = (source: unknown, place: SlotRule): string[] => {
  const given = isSettings(source) ? readKeys(source, ['jsonUriStrings'], place).jsonUriStrings : (source ?? []);
  return [given].flat().map((url) => {
    if (url instanceof URL || (typeof url === 'string' && url.trim())) return String(url).trim();
    throw configFault(place, '"configurationSource" must be a URL, a list of URLs or { "jsonUriStrings": [ … ] }.');
  });
};

/** A deep copy of `under` with `over` laid on it. Objects merge; anything else, arrays too, replaces. */
export const merge = (under: unknown, over: unknown, place: SlotRule, depth = 0): unknown => {
  if (!Array.isArray(over) && !isSettings(over)) return over;
  if (depth > nestingLimit) throw configFault(place, `The settings nest more than ${nestingLimit} levels deep.`);
  if (Array.isArray(over)) return over.map((item) => merge(undefined, item, place, depth + 1));
  // Going through a map keeps `__proto__` and `constructor` as plain data.
  const members = new Map(isSettings(under) ? Object.entries(under) : []);
  for (const [key, member] of Object.entries(over)) members.set(key, merge(members.get(key), member, place, depth + 1));
  return Object.fromEntries(members);
};
