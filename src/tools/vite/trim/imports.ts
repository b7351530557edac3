// Finds what a compiled module imports from one of Bough's entries, and which of those names it exports again.

import type * as t from '@oxc-project/types';
import { nameOf } from '../../check/read/syntax.js';

export interface Imports {
  /** For each local name, the entry's export that it stands for. */
  byLocalName: Map<string, string>;
  /** The entry's exports in an `export { name } from`. */
  reexported: string[];
  /** The entry's exports that the module imports, and then names in an `export { name }`. */
  exported: string[];
}

/** Whether a function of this name may load a module in a way that no `import` shows. */
export const mayLoadModules = (name: string): boolean => /require|^eval$/.test(name);

/**
 * What a module imports from the entry whose specifiers `isEntry` accepts. It is `undefined` if the names cannot be
 * listed: the module uses `*` or a default import, or none of its statements leads to the entry.
 */
export const importsFrom = async (
  { body }: t.Program,
  isEntry: (specifier: string) => Promise<boolean>,
): Promise<Imports | undefined> => {
  const byLocalName = new Map<string, string>();
  const reexported: string[] = [];
  let isFound = false;
  for (const node of body) {
    if (!('source' in node) || !node.source || !(await isEntry(node.source.value))) continue;
    if (node.type === 'ExportAllDeclaration') return undefined;
    isFound = true;
    for (const each of node.specifiers) {
      if (each.type === 'ExportSpecifier') reexported.push(nameOf(each.local));
      else if (each.type === 'ImportSpecifier') byLocalName.set(each.local.name, nameOf(each.imported));
      else return undefined;
    }
  }
  const exported = body
    .flatMap((node) => (node.type === 'ExportNamedDeclaration' && !node.source ? node.specifiers : []))
    .flatMap(({ local }) => byLocalName.get(nameOf(local)) ?? []);
  return isFound ? { byLocalName, reexported, exported } : undefined;
};
