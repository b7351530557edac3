// Finds the files that `import.meta.glob` and an `import()` with a template stand for.

import { posix } from 'node:path';
import type * as t from '@oxc-project/types';
import { escapePath, globSync } from 'tinyglobby';
import { hasAssetQuery } from './files.js';
import { bare, nameOf } from './syntax.js';

/** The text of a string that has no variable part. */
export const literalOf = (given: t.Node | null | undefined): string | undefined => {
  const node = given && bare(given);
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]?.value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
};

const literalsIn = (given: t.Node | undefined): Record<string, unknown> => {
  const node = given && bare(given);
  const literals: Record<string, unknown> = {};
  for (const property of node?.type === 'ObjectExpression' ? node.properties : []) {
    if (property.type !== 'Property') continue;
    const { key, value } = property;
    literals[nameOf(key)] = value.type === 'Literal' ? value.value : (literalOf(value) ?? literalsIn(value));
  }
  return literals;
};

/** The options of a glob, by name. Vite allows only literals there. */
export const optionsOfGlob = ({ arguments: [, options] }: t.CallExpression): Record<string, unknown> =>
  literalsIn(options);

/** Whether a glob imports its files as text or as URLs. Their code then never runs. */
export const givesAssets = (node: t.CallExpression): boolean => {
  const { query, as } = optionsOfGlob(node);
  return hasAssetQuery(`?${typeof query === 'object' ? Object.keys(query ?? {}).join('&') : (query ?? as)}`);
};

/**
 * The glob patterns of a call. It is `undefined` if they are not literals, or if an option such as `base` changes the
 * keys.
 */
export const patternsOf = (node: t.CallExpression | t.ImportExpression): string[] | undefined => {
  if (node.type === 'ImportExpression') {
    const pattern =
      node.source.type === 'TemplateLiteral' && node.source.quasis.map(({ value }) => value.cooked).join('*');
    return typeof pattern === 'string' && /^[.@~#]/.test(pattern) ? [pattern] : undefined;
  }
  if (Object.keys(optionsOfGlob(node)).some((name) => name !== 'eager' && name !== 'import')) return undefined;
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
  const absoluteOf = async (pattern: string): Promise<string | undefined> => {
    if (pattern.startsWith('**')) return pattern;
    if (/^[./]/.test(pattern)) return posix.join(escapePath(pattern.startsWith('.') ? folder : root), pattern);
    // The folder that an alias leads to may have brackets in its name, which are no part of the pattern.
    const tail = pattern.slice(pattern.search(/\/[^/]*[*?{([]|$/));
    const resolved = await resolve(pattern);
    return resolved?.endsWith(tail) ? escapePath(resolved.slice(0, resolved.length - tail.length)) + tail : undefined;
  };
  const [wanted, ignore]: [string[], string[]] = [[], []];
  for (const given of patterns) {
    const pattern = given.slice(given.startsWith('!') ? 1 : 0);
    const absolute = await absoluteOf(pattern);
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
