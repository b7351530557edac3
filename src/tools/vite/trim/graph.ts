// What the bundler's module graph shows of an app, before the tree is shaken.

import { isBuiltin } from 'node:module';
import type { Rollup } from 'vite';
import { filePathOf, isInstalled, Packages, packageNameOf } from '../../check/read/packages.js';
import { loadParser, type Parser } from '../../check/read/parser.js';
import { fileOf } from '../../check/report/format.js';
import { hasRolldown } from '../host.js';
import { findListChanger } from './lists.js';
import { type Use, usesIn } from './uses.js';

/** One of Bough's lean modules, with its path inside the package. */
export const leanModule = /\/dist\/lean\/(?:modules\/)?([^?]*)\.js(?:\?|$)/;

export const leanPathOf = (id: string | undefined): string | undefined => leanModule.exec(id ?? '')?.[1];

const isMain = (id: string | undefined): boolean => leanPathOf(id) === 'index';

/** The main entry, or a module that only Bough's own code should import. */
const isInner = (id: string): boolean => /\/dist\/lean\/(modules\/|index\.js)/.test(id);

/** A module as a user would name it: a file of the app, or an installed package. */
export const describeModule = (id: string, root: string): string =>
  isInstalled(id)
    ? `the package ${packageNameOf(filePathOf(id).split('/node_modules/').at(-1) ?? '')}`
    : fileOf(id, root);

/** What the bundler puts into modules after every plugin has seen them. */
export interface Substitutions {
  define?: Record<string, unknown> | undefined;
  inject?: Record<string, string | readonly string[]> | undefined;
}

export interface Graph {
  parse: Parser;
  modules: Rollup.ModuleInfo[];
  /** The ids of Bough's own modules. */
  own: Set<string>;
  /** The uses of the main entry's exports, by the module that makes them. */
  uses: [id: string, uses: Use[]][];
  externals: string[];
  exportingEntry: string | undefined;
  /** An external module that may reach Bough. */
  outsideCode: string | undefined;
  /** The module that may give a `ServiceScope` a second list. */
  listChanger?: string | undefined;
}

/** The names that a `define` may put into a module. One whose value is JSON has none. */
const namesDefined = ({ define = {} }: Substitutions): string[] =>
  Object.values(define).flatMap((text) => {
    try {
      JSON.parse(String(text));
      return [];
    } catch {
      return String(text).match(/[\p{ID_Continue}$]+/gu) ?? [];
    }
  });

export const graphOf = async (
  context: Rollup.PluginContext,
  root: string,
  substitutions: Substitutions,
): Promise<Graph> => {
  const packages = new Packages();
  const parse = await loadParser(hasRolldown(context));
  const modules = [...context.getModuleIds()].flatMap((id) => context.getModuleInfo(id) ?? []);
  const known = new Set(modules.flatMap(({ id, code }) => (code === null ? [] : id)));
  const own = new Set([...known].filter((id) => leanModule.test(id) && packages.at(id)?.name === 'bough-di'));
  const graph: Graph = {
    parse,
    modules,
    own,
    uses: [],
    externals: [],
    exportingEntry: undefined,
    outsideCode: undefined,
  };
  const defined = namesDefined(substitutions);
  const injected = Object.values(substitutions.inject ?? {}).flatMap((each) => [each].flat().slice(0, 1));

  const usesOf = async ({ id, code, importedIds, dynamicallyImportedIds }: Rollup.ModuleInfo): Promise<Use[]> => {
    if (dynamicallyImportedIds.some(isInner) || importedIds.some((each) => isInner(each) && !isMain(each))) return [{}];
    if (!importedIds.some(isMain)) return [];
    const leadsToMain = async (specifier: string): Promise<boolean> =>
      isMain((await context.resolve(specifier, id))?.id);
    for (const specifier of injected) if (await leadsToMain(specifier)) return [{}];
    return usesIn(parse, code ?? '', leadsToMain, defined).catch(() => [{}]);
  };

  for (const module of modules) {
    const { id, importedIds, dynamicallyImportedIds, isEntry, exports } = module;
    for (const external of [...importedIds, ...dynamicallyImportedIds].filter((each) => !known.has(each))) {
      graph.externals.push(external);
      // An installed package that does not depend on Bough cannot reach it.
      const isHarmless =
        isBuiltin(external) || (!external.startsWith('bough-di') && packages.external(external, id)?.folder);
      if (!isHarmless) graph.outsideCode ??= `the external module ${external} in ${describeModule(id, root)}`;
    }
    if (isEntry && exports?.length) graph.exportingEntry ??= `the exports of ${describeModule(id, root)}`;
    if (!own.has(id)) graph.uses.push([id, await usesOf(module)]);
  }
  graph.listChanger = await findListChanger(context, parse, defined, injected);
  return graph;
};
