// A cheap test, with no second parse, of whether a plugin may have changed what a module wires.

import type * as t from '@babel/types';
import type { File } from './files.js';
import { declarationIn, forEachChild, forEachUse, namesIn } from './syntax.js';

const stringsAndComments = /\/\*.*?\*\/|\/\/[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/gs;

const countsOf = (words: Iterable<string>): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
};

/** Every name in a module's code, as often as it stands there. Types are left out, and a closing tag does not count. */
const wordsIn = (top: t.Node): string[] => {
  const words: string[] = [];
  const visit = (node: t.Node): void => {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') words.push(node.name);
    if (node.type !== 'JSXClosingElement') forEachChild(node, visit);
  };
  visit(top);
  return words;
};

const moduleNamesOf = ({ body }: t.Program): string[] =>
  body.map(declarationIn).flatMap((node) => {
    if (node?.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
    if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesIn(id));
    return node && 'id' in node && node.type !== 'TSEnumDeclaration' ? namesIn(node.id ?? null) : [];
  });

/**
 * Compiling JSX and TypeScript neither adds uses of a module's own names nor takes a variable away. A plugin that
 * fills in a list, or replaces a constant, does one of the two.
 */
export const mayBeRewired = ({ program }: File, compiled: string): boolean => {
  const before = countsOf(wordsIn(program));
  const after = countsOf(compiled.replace(stringsAndComments, ' ').match(/[\w$]+/g) ?? []);
  // An import's name is two nodes, so a name that is imported has one to spare.
  const imported = new Set(
    program.body.flatMap((node) =>
      node.type === 'ImportDeclaration'
        ? node.specifiers.flatMap((each) =>
            each.type === 'ImportSpecifier' && (each.imported as t.Identifier).name === each.local.name
              ? each.local.name
              : [],
          )
        : [],
    ),
  );
  if (
    moduleNamesOf(program).some((name) => (after.get(name) ?? 0) > (before.get(name) ?? 0) - Number(imported.has(name)))
  )
    return true;
  let isAnyGone = false;
  forEachUse(program, (use, parent) => {
    const isVariable = use.type === 'Identifier' && !parent.type.startsWith('TS') && parent.type !== 'MetaProperty';
    isAnyGone ||= isVariable && use.name !== 'undefined' && !compiled.includes(use.name);
  });
  return isAnyGone;
};
