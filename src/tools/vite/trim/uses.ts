// Finds how a module uses what it imports from Bough's main entry.

import type * as t from '@oxc-project/types';
import type { Parser } from '../../check/read/parser.js';
import { declaredUnder, forEachUse, readSyntax } from '../../check/read/syntax.js';
import { importsFrom, mayLoadModules } from './imports.js';
import type { Arguments } from './switches.js';

/**
 * A use of one of the main entry's exports. It has `args` only if it is a plain call, and no `name` if it may be any
 * export.
 */
export interface Use {
  name?: string;
  args?: Arguments | undefined;
}

const anything: Use[] = [{}];

/**
 * Every use of the main entry in a module. `code` is compiled JavaScript, and `isEntry` tells whether a specifier leads
 * to the main entry. `defined` has the names that the bundler's `define` may still insert anywhere in it.
 */
export const usesIn = async (
  parse: Parser,
  code: string,
  isEntry: (specifier: string) => Promise<boolean>,
  defined: readonly string[],
): Promise<Use[]> => {
  const { program, calls } = readSyntax(parse, code, 'compiled.js');
  const imports = await importsFrom(program, isEntry);
  if (!imports || calls.some(({ callee }) => callee.type === 'Identifier' && mayLoadModules(callee.name)))
    return anything;
  const { byLocalName: imported, reexported, exported } = imports;
  if (!imported.size && !reexported.length) return anything;
  /** The exports that other modules, or the code of a `define`, may use in any way. */
  const passedOn = [...reexported, ...exported, ...defined.flatMap((name) => imported.get(name) ?? [])];

  // A call of an inner variable that shadows an import must not count as a call of that import.
  const shadowing = declaredUnder(program);
  const importOf = (node: t.Node): string | undefined =>
    node.type === 'Identifier' ? imported.get(node.name) : undefined;
  const describe = (node: t.Node): Arguments[number] => {
    const called =
      node.type === 'CallExpression' &&
      !shadowing.has((node.callee as t.IdentifierReference).name) &&
      importOf(node.callee);
    return called ? `call of ${called}` : node.type === 'ArrayExpression' ? 'array' : 'other';
  };
  const uses: Use[] = passedOn.map((name) => ({ name }));
  forEachUse(program, (use, parent, key) => {
    const name = importOf(use);
    const given = key === 'callee' && parent.type === 'CallExpression' ? parent.arguments : undefined;
    const isPlain = given?.every(({ type }) => type !== 'SpreadElement');
    if (name) uses.push({ name, args: isPlain ? given?.map(describe) : undefined });
  });
  return uses;
};
