// Prefresh takes any exported class for a component, and lets its module accept its own updates. The
// modules that import it then keep the old class. This has such an update go on to them.

import type * as t from '@babel/types';
import type { EnvironmentModuleNode } from 'vite';
import { declarationIn } from './evaluate/statements.js';
import type { File } from './read/sources.js';
import { bare, calleeName, isFunction, renders } from './read/syntax.js';

/** Calls whose result Prefresh can swap. */
const componentMakers = new Set(['memo', 'forwardRef', 'lazy', 'scopedRoute', 'createContext']);

/** Whether Prefresh can swap all that a module exports, so that its importers need not run again. */
export const exportsOnlyComponents = ({ program }: File): boolean => {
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
    if (statement.type === 'ExportAllDeclaration') return false;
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
  return exported.length > 0 && exported.every((name) => isComponent(name));
};

/** Stops the modules on the way up from an edit from accepting it, unless they hold only components or do so by hand. */
export const passOn = (edited: readonly EnvironmentModuleNode[], read: (id: string) => File | undefined): void => {
  const reached = new Set(edited);
  for (const module of reached) {
    const file = module.isSelfAccepting && module.file ? read(module.file) : undefined;
    if (file && !exportsOnlyComponents(file) && !file.calls.some((node) => calleeName(node) === 'accept'))
      module.isSelfAccepting = false;
    if (!module.isSelfAccepting) for (const importer of module.importers) reached.add(importer);
  }
};

/** Added to a module that holds more than components. It tells `<ServiceScope>` that the module has run again. */
export const editCounter = `
if (import.meta.hot?.data.hasRun) globalThis.__BOUGH_EDITS__ = (globalThis.__BOUGH_EDITS__ ?? 0) + 1;
else if (import.meta.hot) import.meta.hot.data.hasRun = true;
`;
