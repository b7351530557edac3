// Gathers what a build shows of an app. The bundler's own tree shaking is the evidence, so none of it depends on the
// build check being able to follow the app.

import { isBuiltin } from 'node:module';
import type { Rollup } from 'vite';
import { Packages, pathOf } from '../../../analysis/read/packages.js';
import { loadParser } from '../../../analysis/read/parser.js';
import { fileOf } from '../../../analysis/report/report.js';
import { hasRolldown } from '../host.js';
import type { Evidence } from './switches.js';
import { type Use, usesIn } from './uses.js';

/** One of Bough's lean modules, with its path inside the package. */
export const leanModule = /\/dist\/lean\/(?:modules\/)?([^?]*)\.js(?:\?|$)/;

/** What is known when the bundler has all its modules. */
export interface Graph {
  /** By the module that makes them. */
  uses: [id: string, uses: Use[]][];
  externals: string[];
  exportingEntry: string | undefined;
  /** Something outside the bundle that may reach Bough. */
  outsider: string | undefined;
}

export const graphOf = async (context: Rollup.PluginContext, root: string): Promise<Graph> => {
  const packages = new Packages();
  const parse = await loadParser(hasRolldown(context));
  const modules = [...context.getModuleIds()].flatMap((id) => context.getModuleInfo(id) ?? []);
  const known = new Set(modules.flatMap(({ id, code }) => (code === null ? [] : id)));
  const graph: Graph = { uses: [], externals: [], exportingEntry: undefined, outsider: undefined };
  for (const { id, code, importedIds, dynamicallyImportedIds, isEntry, exports } of modules) {
    for (const external of [...importedIds, ...dynamicallyImportedIds].filter((each) => !known.has(each))) {
      graph.externals.push(external);
      // An installed package that does not depend on Bough cannot reach it.
      const isHarmless =
        isBuiltin(external) || (!external.startsWith('bough-di') && packages.external(external, id)?.folder);
      if (!isHarmless) graph.outsider ??= `the external module ${external}`;
    }
    if (isEntry && exports?.length) graph.exportingEntry ??= `the exports of ${fileOf(id, root)}`;
    if (leanModule.test(id) && packages.at(id)?.name === 'bough-di') continue;
    const isInner = (each: string): boolean => /\/dist\/lean\/(modules\/|index\.js)/.test(each);
    const isMain = (each: string | undefined): boolean => leanModule.exec(each ?? '')?.[1] === 'index';
    if (dynamicallyImportedIds.some(isInner) || importedIds.some((each) => isInner(each) && !isMain(each)))
      graph.uses.push([id, [{}]]);
    else if (importedIds.some(isMain)) {
      const leadsToMain = async (specifier: string): Promise<boolean> =>
        isMain((await context.resolve(specifier, id))?.id);
      graph.uses.push([id, await usesIn(parse, code ?? '', leadsToMain).catch(() => [{}])]);
    }
  }
  return graph;
};

type Kept = [id: string, module: Rollup.RenderedModule];

export const keptIn = (chunks: Record<string, Rollup.RenderedChunk>): Kept[] =>
  Object.values(chunks)
    .flatMap((chunk) => Object.entries(chunk.modules))
    .filter(([, module]) => module.renderedLength);

/** A module that imports from an address which is computed at run time, as the runtime of a federation does. */
export const loaderOfStrangers = (kept: readonly Kept[], root: string): string | undefined => {
  const computedImport =
    /(?<![\w$.])import\s*\(\s*(?:\/\*.*?\*\/\s*)*(?!\s|\/\*|(["'])[^"']*\1\s*[,)]|`[^`$]*`\s*[,)])/s;
  const codeOf = ({ code }: Rollup.RenderedModule): string => (code ?? '').replace(/^\s*(\/\/|\/?\*).*$/gm, '');
  const [id] = kept.find(([, module]) => module.code?.includes('import') && computedImport.test(codeOf(module))) ?? [];
  return id && `an import() of a computed address in ${fileOf(id, root)}`;
};

export const evidenceOf = (
  { uses, externals, exportingEntry }: Graph,
  kept: readonly Kept[],
  root: string,
): Evidence => {
  const own = kept.flatMap(([id, module]) =>
    leanModule.test(id) ? [{ path: leanModule.exec(id)?.[1] as string, module }] : [],
  );
  const ids = [...kept.map(([id]) => id), ...externals];
  const packages = new Packages();
  const versions = kept.flatMap(([id]) => (/preact/.test(id) ? (packages.versionAt(pathOf(id), 'preact') ?? []) : []));
  return {
    ships(pattern) {
      const found = own.find(({ path }) => pattern.test(path));
      return found && `Bough's ${found.path.split('/').at(-1)}`;
    },
    shipsExport: (name) =>
      own.some(({ module }) => module.renderedExports.includes(name)) ? `a use of Bough's ${name}s` : undefined,
    has(pattern) {
      const id = ids.find((each) => pattern.test(each));
      return id && fileOf(id, root);
    },
    mayCall(name, test) {
      const [id] =
        uses.find(([, all]) => all.some((use) => (use.name ?? name) === name && (!use.args || test(use.args)))) ?? [];
      return id && `the use of ${name} in ${fileOf(id, root)}`;
    },
    mayHaveOldPreact: !versions.length || versions.some((version) => Number.parseInt(version, 10) < 11),
    exportingEntry,
  };
};
