// Prefresh takes any exported class for a component, and lets its module accept its own updates. The
// modules that import it then keep the old class. This has such an update go on to them.

import type * as t from '@babel/types';
import type { EnvironmentModuleNode } from 'vite';
import type { File } from './read/files.js';
import { bare, calleeName, declarationIn, isFunction, outlineOf } from './read/syntax.js';

/** Calls whose result Prefresh can swap. */
const componentMakers = new Set(['memo', 'forwardRef', 'lazy', 'scopedRoute', 'createContext']);

/** The exports of a module that Prefresh cannot swap. It gives `undefined` if the module has no component to swap. */
const otherExports = ({ program }: File): string[] | undefined => {
  const declared = new Map<string, t.Node | null | undefined>();
  const exported: string[] = [];
  for (const statement of program.body) {
    const node = declarationIn(statement);
    const pairs: [string, t.Node | null | undefined][] =
      node?.type === 'VariableDeclaration'
        ? node.declarations.map(({ id, init }) => [(id as t.Identifier).name ?? '', init])
        : node && (node !== statement || 'id' in node)
          ? [[(node as t.ClassDeclaration).id?.name ?? 'Default', node]]
          : [];
    if ('exportKind' in statement && statement.exportKind === 'type') continue;
    for (const [name, value] of pairs) declared.set(name, value);
    if (node !== statement) exported.push(...pairs.map(([name]) => name));
    if (statement.type === 'ExportAllDeclaration') return undefined;
    if (statement.type === 'ExportNamedDeclaration')
      exported.push(...statement.specifiers.map((each) => (each as t.ExportSpecifier).local?.name ?? ''));
  }
  const isComponent = (name: string, depth = 0): boolean => {
    const given = declared.get(name);
    const node = given && bare(given);
    if (!node || name[0] !== name[0]?.toUpperCase() || depth > 5) return false;
    if (node.type === 'Identifier') return isComponent(node.name, depth + 1);
    if (node.type === 'CallExpression') return componentMakers.has(calleeName(node));
    return (isFunction(node) || (node.type === 'ClassDeclaration' && !!node.superClass)) && outlineOf(node).renders;
  };
  const others = exported.filter((name) => !isComponent(name));
  const isRenamed = program.body.some((node) => node.type === 'ExportNamedDeclaration' && node.specifiers.length);
  return others.length === exported.length || (others.length && (isRenamed || others.includes('Default')))
    ? undefined
    : others;
};

/** Whether a module exports something that a list may hold. A classic script exports nothing. */
export const mayHoldServices = (file: File): boolean =>
  file.program.body.some(({ type }) => type.startsWith('Export')) && otherExports(file)?.length !== 0;

/** Whether a module calls this method of `import.meta.hot`. */
export const callsHot = (file: File | undefined, name: string): boolean =>
  !!file?.calls.some(
    ({ callee }) => /\bhot\??\.(\w+)$/.exec(file.code.slice(callee.start ?? 0, callee.end ?? 0))?.[1] === name,
  );

/** Whether a module may take one of these names from another. */
const mayImport = (file: File | undefined, names: readonly string[]): boolean =>
  !file ||
  file.dynamicImports.length + file.globs.length > 0 ||
  file.program.body.some(
    (node) =>
      'source' in node &&
      node.source &&
      (node.type !== 'ImportDeclaration' ||
        node.specifiers.some(
          (each) => each.type !== 'ImportSpecifier' || names.includes((each.imported as t.Identifier).name),
        )),
  );

/** Stops the modules on the way up from an edit from accepting it, unless only their components are imported, or they do so by hand. Gives the modules that will run again. */
export const passOn = (
  edited: readonly EnvironmentModuleNode[],
  read: (id: string) => File | undefined,
): EnvironmentModuleNode[] => {
  const reached = new Set(edited);
  for (const module of reached) {
    const file = module.isSelfAccepting && module.file ? read(module.file) : undefined;
    if (file && !callsHot(file, 'accept')) {
      const others = otherExports(file);
      const isTaken = (names: string[]): boolean =>
        [...module.importers].some((each) => mayImport(read(each.file ?? ''), names));
      if (!others || (others.length && isTaken(others))) module.isSelfAccepting = false;
    }
    if (module.isSelfAccepting) continue;
    for (const importer of module.importers) if (!importer.acceptedHmrDeps.has(module)) reached.add(importer);
  }
  return [...reached];
};

/**
 * Added to a module that holds more than components. It tells `<ServiceScope>` that the module has run again.
 * It does without `import.meta.hot`, which would bring Vite's client into workers and worklets.
 */
export const editCounter = (id: string): string => `
;if ((globalThis.__BOUGH_RUN__ ??= new Set()).has(${JSON.stringify(id)})) globalThis.__BOUGH_EDITS__ = (globalThis.__BOUGH_EDITS__ ?? 0) + 1;
else globalThis.__BOUGH_RUN__.add(${JSON.stringify(id)});
`;
