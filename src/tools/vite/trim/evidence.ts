// Gathers what a finished build shows of an app. The evidence is the bundler's own tree shaking, so it does not depend
// on the build check being able to follow the app.

import { posix } from 'node:path';
import type * as t from '@oxc-project/types';
import type { Rollup } from 'vite';
import { literalOf } from '../../check/read/globs.js';
import { Packages } from '../../check/read/packages.js';
import { nameOf, readSyntax } from '../../check/read/syntax.js';
import { describeModule, type Graph, leanPathOf } from './graph.js';
import { type Evidence, isUnder } from './switches.js';

type Chunks = Record<string, Rollup.RenderedChunk>;

/** The modules that have code in the output, by id. */
const keptIn = (chunks: Chunks): Map<string, Rollup.RenderedModule> =>
  new Map(
    Object.values(chunks)
      .flatMap((chunk) => Object.entries(chunk.modules))
      .filter(([, module]) => module.renderedLength),
  );

/** A module whose `import()` may load code from outside the build, as the runtime of a federation does. */
export const loaderOfOutsideCode = (graph: Graph, chunks: Chunks, root: string): string | undefined => {
  const chunkNames = new Set(Object.keys(chunks).map((name) => posix.basename(name)));
  const isKnown = ({ source }: t.ImportExpression): boolean => {
    const address = literalOf(source);
    return address !== undefined && (graph.externals.includes(address) || chunkNames.has(posix.basename(address)));
  };
  const loadsOutsideCode = (code: string): boolean => {
    try {
      return !readSyntax(graph.parse, code, 'compiled.js').dynamicImports.every(isKnown);
    } catch {
      return true;
    }
  };
  const packages = new Packages();
  for (const [id, { code }] of keptIn(chunks)) {
    // React Router has such an `import()` in every app. It loads only the route modules of that app's own build.
    if (!code || !/\bimport\s*[(/]/.test(code) || packages.versionAt(id, 'react-router')) continue;
    if (loadsOutsideCode(code)) return `an import() that the bundler cannot follow in ${describeModule(id, root)}`;
  }
};

/** The names under which the main entry exports parts of one of Bough's modules. */
const publicNamesOf = ({ modules, own, parse }: Graph, id: string): string[] => {
  const main = modules.find((each) => own.has(each.id) && leanPathOf(each.id) === 'index');
  return readSyntax(parse, main?.code ?? '', 'compiled.js').program.body.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' && node.source?.value.endsWith(`/${leanPathOf(id)}.js`)
      ? node.specifiers.map((each) => nameOf(each.exported))
      : [],
  );
};

export const evidenceOf = (graph: Graph, chunks: Chunks, root: string): Evidence => {
  const kept = keptIn(chunks);
  const importersOf = (id: string): readonly string[] => graph.modules.find((each) => each.id === id)?.importers ?? [];
  // A file that is in the output comes first, since one that is not may only pass the export on.
  const uses = graph.uses.toSorted(([one], [other]) => Number(kept.has(other)) - Number(kept.has(one)));

  const useOf = (name: string): string | undefined => {
    const [id] = uses.find(([, all]) => all.some((use) => use.name === name)) ?? [];
    return id && `the use of ${name} in ${describeModule(id, root)}`;
  };

  /** Follows the imports back from one of Bough's modules to the app's code that has brought it into the output. */
  const causeOf = (first: string): string => {
    const reached = new Set([first]);
    for (const id of reached) {
      const names = publicNamesOf(graph, id).filter((name) => kept.get(id)?.renderedExports.includes(name));
      const use = names.map(useOf).find(Boolean);
      if (use) return use;
      for (const each of importersOf(id)) if (graph.own.has(each) && kept.has(each)) reached.add(each);
    }
    // The app imported it from another entry, or in a way that does not name it.
    const unnamed = uses.find(([, all]) => all.some((use) => !use.name))?.[0];
    const user = unnamed ?? [...reached].flatMap(importersOf).find((id) => !graph.own.has(id));
    return user ? `an import of Bough in ${describeModule(user, root)}` : 'an import of Bough';
  };

  const ownKept = [...kept].filter(([id]) => leanPathOf(id));
  return {
    ships(paths, except = []) {
      const isAmong = (id: string, some: readonly string[]): boolean =>
        some.some((path) => isUnder(leanPathOf(id) ?? '', path));
      const [id] = ownKept.find(([each]) => isAmong(each, paths) && !isAmong(each, except)) ?? [];
      return id && causeOf(id);
    },
    shipsExport(name) {
      const [id] = ownKept.find(([, module]) => module.renderedExports.includes(name)) ?? [];
      return id && (useOf(name) ?? causeOf(id));
    },
    has(pattern) {
      const id = [...kept.keys(), ...graph.externals].find((each) => pattern.test(each));
      return id && describeModule(id, root);
    },
    mayCall(name, test) {
      const [id] =
        uses.find(([, all]) => all.some((use) => (use.name ?? name) === name && (!use.args || test(use.args)))) ?? [];
      return id && `the use of ${name} in ${describeModule(id, root)}`;
    },
    exportingEntry: graph.exportingEntry,
    changingList: graph.listChanger && `the use of ServiceScope in ${describeModule(graph.listChanger, root)}`,
  };
};
