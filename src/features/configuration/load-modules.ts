import { remember } from '../../core/table.js';
import type { Registrations } from '../../core/types.js';
import { checkFunction, describe, invalid } from '../../dev/registrations.js';
import { defineModule } from '../modifiers/define-module.js';
import { configFault, type ErrorPath, quote, type Settings } from './fault.js';
import { expectObject, merge, nestingLimit, readKeys, readUrls, split } from './shape.js';
import { readSource, resolveUrl } from './source.js';

/** The modules that a configuration may choose, by key. Each gets its entry's merged settings. */
// biome-ignore lint/suspicious/noExplicitAny: each module declares the settings that it expects
export type Catalog = Readonly<Record<string, (configuration: any) => Registrations | PromiseLike<Registrations>>>;

/** The options of `loadModules`. */
export interface LoadModulesOptions {
  /** Returns the file at a URL as a `Response`, bytes, text or parsed JSON. The default is `fetch`. */
  load?: (url: string) => unknown;
}

/** Where a piece of configuration comes from. */
interface Origin {
  /** The path for error messages. */
  _errorPath: ErrorPath;
  /** The files that led to it, its own last. */
  _files: readonly string[];
}

type Chosen = [key: string, configuration: Settings];

/** The limit on modules, and on sources. Files that each include another several times would multiply without it. */
const totalLimit = 1000;

/** Reads and checks the whole configuration, and lists its modules, each before those nested in it. */
const choose = async (config: unknown, catalog: Catalog, load: (url: string) => unknown): Promise<Chosen[]> => {
  const files = new Map<string, ReturnType<typeof readSource>>();
  let modules = 0;
  let sources = 0;

  const readFile = async (given: string, { _errorPath: from, _files: chain }: Origin): Promise<[Settings, Origin]> => {
    let url: string;
    try {
      url = resolveUrl(given, chain.at(-1));
    } catch {
      throw configFault(from, `${quote(given)} is not a valid URL.`);
    }
    const errorPath = [...from, url];
    if (chain.includes(url)) throw configFault(errorPath, 'This file includes itself.');
    if (++sources > totalLimit) throw configFault(errorPath, `The configuration has more than ${totalLimit} sources.`);
    const [content, address] = await remember(files, url, () => readSource(url, load, errorPath));
    return [expectObject(content, errorPath, 'The file'), { _errorPath: errorPath, _files: [...chain, url, address] }];
  };

  const readEntry = async (given: unknown, origin: Origin, depth: number): Promise<Chosen[]> => {
    const errorPath = origin._errorPath;
    const entry = readKeys(
      expectObject(given, errorPath, 'A module'),
      ['key', 'configuration', 'configurationSource'],
      errorPath,
    );
    const { key } = entry;
    if (typeof key !== 'string') throw configFault(errorPath, 'A module needs a "key", as a string.');
    if (!Object.hasOwn(catalog, key)) {
      throw configFault(
        errorPath,
        `Unknown module ${quote(key)}. The catalog has ${Object.keys(catalog).map(quote).join(', ') || 'none'}.`,
      );
    }
    const inline = expectObject(entry.configuration ?? {}, errorPath, '"configuration"');
    const layers = await Promise.all(
      readUrls(entry.configurationSource, errorPath).map((url) => readFile(url, origin)),
    );
    layers.push([inline, origin]);

    let configuration: unknown = {};
    let nested: [list: unknown, origin: Origin] | undefined;
    for (const [content, from] of layers) {
      const [structural, settings] = split(content, ['modules'], from._errorPath);
      configuration = merge(configuration, settings, from._errorPath);
      if ('modules' in structural) nested = [structural.modules, from];
    }
    return [[key, configuration as Settings], ...(nested ? await readList(...nested, depth + 1) : [])];
  };

  const readList = async (list: unknown, origin: Origin, depth: number): Promise<Chosen[]> => {
    const errorPath = origin._errorPath;
    if (!Array.isArray(list))
      throw configFault(errorPath, 'Expected a list of modules: { "modules": [{ "key": "…" }] }.');
    if (depth > nestingLimit && list.length)
      throw configFault(errorPath, `Modules nest more than ${nestingLimit} levels deep.`);
    modules += list.length;
    if (modules > totalLimit) throw configFault(errorPath, `The configuration has more than ${totalLimit} modules.`);
    const entries = list.map((given, index) =>
      readEntry(given, { ...origin, _errorPath: [...errorPath, `modules[${index}]`] }, depth),
    );
    return (await Promise.all(entries)).flat();
  };

  const top: Origin = { _errorPath: [], _files: [] };
  const [content, origin] =
    typeof config === 'string' || config instanceof URL
      ? await readFile(String(config), top)
      : [expectObject(config, [], 'The configuration'), top];
  return readList(split(content, ['modules'], origin._errorPath)[0].modules, origin, 1);
};

/**
 * Loads the modules that a configuration selects from a catalog. The configuration can only name keys of the catalog,
 * never code. A module that is not selected is never called, so its chunk is never fetched.
 * @param config `{ "modules": [{ "key", "configuration"?, "configurationSource"? }] }`, or its URL.
 * @example
 * const chosen = await loadModules('/modules.json', {
 *   email: async (settings) => (await import('./email')).email(settings),
 * });
 */
export const loadModules = async (
  config: string | URL | object,
  catalog: Catalog,
  { load = (url) => fetch(url) }: LoadModulesOptions = {},
): Promise<Registrations[]> => {
  if (CHECKED) {
    if (typeof catalog !== 'object' || !catalog) {
      throw invalid(undefined, `loadModules() needs a catalog of modules by key, but got ${describe(catalog)}.`);
    }
    for (const [key, make] of Object.entries(catalog)) checkFunction(make, `The catalog's entry ${quote(key)}`);
  }
  // No module runs until all of the configuration has been checked.
  const chosen = await choose(config, catalog, load);
  return Promise.all(
    chosen.map(async ([key, configuration]) => defineModule(key, await catalog[key]?.(configuration))),
  );
};
