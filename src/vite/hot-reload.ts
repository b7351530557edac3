// Prefresh takes any exported class for a component, and lets its module accept its own updates. The
// modules that import it then keep the old class. This has such an update go on to them.

import type * as t from '@babel/types';
import type { EnvironmentModuleNode } from 'vite';
import { declarationIn } from './evaluate/statements.js';
import type { File } from './read/sources.js';
import { bare, calleeName, isFunction, renders } from './read/syntax.js';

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
    return (isFunction(node) || (node.type === 'ClassDeclaration' && !!node.superClass)) && renders(node);
  };
  const others = exported.filter((name) => !isComponent(name));
  const isRenamed = program.body.some((node) => node.type === 'ExportNamedDeclaration' && node.specifiers.length);
  return others.length === exported.length || (others.length && (isRenamed || others.includes('Default')))
    ? undefined
    : others;
};

export const holdsOnlyComponents = (file: File): boolean => otherExports(file)?.length === 0;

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

/** Stops the modules on the way up from an edit from accepting it, unless only their components are imported, or they do so by hand. */
export const passOn = (edited: readonly EnvironmentModuleNode[], read: (id: string) => File | undefined): void => {
  const reached = new Set(edited);
  for (const module of reached) {
    const file = module.isSelfAccepting && module.file ? read(module.file) : undefined;
    if (file && !file.calls.some((node) => calleeName(node) === 'accept')) {
      const others = otherExports(file);
      const isTaken = (names: string[]): boolean =>
        [...module.importers].some((each) => mayImport(read(each.file ?? ''), names));
      if (!others || (others.length && isTaken(others))) module.isSelfAccepting = false;
    }
    if (!module.isSelfAccepting) for (const importer of module.importers) reached.add(importer);
  }
};

/** Added to a module that holds more than components. It tells `<ServiceScope>` that the module has run again. Vitest has no `data`. */
export const editCounter = `
if (import.meta.hot?.data?.hasRun) globalThis.__BOUGH_EDITS__ = (globalThis.__BOUGH_EDITS__ ?? 0) + 1;
else if (import.meta.hot?.data) import.meta.hot.data.hasRun = true;
`;
