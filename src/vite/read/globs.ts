// Finds the files that `import.meta.glob` and an `import()` with a template stand for.

import { posix } from 'node:path';
import type * as t from '@babel/types';
import { escapePath, globSync } from 'tinyglobby';
import { bare } from './syntax.js';

/** The text of a string that has no variable part. */
export const literalOf = (given: t.Node | null | undefined): string | undefined => {
  const node = given && bare(given);
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]?.value.cooked;
  return node?.type === 'StringLiteral' ? node.value : undefined;
};

/** The patterns of a call, if they can be read. */
export const patternsOf = (node: t.CallExpression | t.ImportExpression): string[] | undefined => {
  if (node.type === 'ImportExpression') {
    const pattern =
      node.source.type === 'TemplateLiteral' && node.source.quasis.map(({ value }) => value.cooked).join('*');
    return typeof pattern === 'string' && pattern.startsWith('.') ? [pattern] : undefined;
  }
  const [first] = node.arguments;
  const patterns = (first?.type === 'ArrayExpression' ? first.elements : [first]).map(literalOf);
  return patterns.includes(undefined) ? undefined : (patterns as string[]);
};

/** The files by their keys in the result, as Vite names them. It is `undefined` if an alias cannot be followed. */
export const expand = async (
  patterns: readonly string[],
  importer: string,
  root: string,
  resolve: (specifier: string) => Promise<string | undefined>,
): Promise<Map<string, string> | undefined> => {
  const folder = posix.dirname(importer);
  const [wanted, ignore]: [string[], string[]] = [[], []];
  for (const given of patterns) {
    const pattern = given.slice(given.startsWith('!') ? 1 : 0);
    const base = pattern.startsWith('.') ? folder : pattern.startsWith('/') ? root : undefined;
    const absolute = base
      ? posix.join(escapePath(base), pattern)
      : pattern.startsWith('**')
        ? pattern
        : await resolve(pattern);
    if (!absolute) return undefined;
    (given.startsWith('!') ? ignore : wanted).push(absolute);
  }
  const files = globSync(wanted, { ignore, cwd: root, absolute: true, expandDirectories: false });
  const isRelative = patterns.every((each) => each.startsWith('.') || each.startsWith('!'));
  const keyOf = (file: string): string => {
    const path = posix.relative(isRelative ? folder : root, file);
    return path.startsWith('../') ? path : `${isRelative ? '.' : ''}/${path}`;
  };
  return new Map(files.sort().flatMap((file) => (file === importer ? [] : [[keyOf(file), file]])));
};
