// Tells whether a plugin may have changed the registrations or components of a module. Compiling JSX and TypeScript
// never adds a use of a module's own name, and never removes a variable. A plugin that fills in a list, or replaces a
// constant, does one of the two.

import type * as t from '@oxc-project/types';
import type { File } from './files.js';
import type { Parser } from './parser.js';
import { declarationIn, declaredUnder, forEachUse, namesIn } from './syntax.js';

const stringsAndComments = /\/\*.*?\*\/|\/\/[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/gs;

const countsOf = (words: Iterable<string>): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
};

/** The variables that a module uses, once for each use. */
const usesIn = (program: t.Program): string[] => {
  const names: string[] = [];
  forEachUse(program, ({ type, name }, parent) => {
    const isTag = type === 'JSXIdentifier' && parent.type === 'JSXOpeningElement' && /^[a-z]/.test(name);
    const isOther = /^(TS(Qualified|Module|Import|Index|Enum)|MetaProperty|JSXNamespacedName|ExportNamed)/.test(
      parent.type,
    );
    if (!isTag && !isOther && name !== 'undefined') names.push(name);
  });
  return names;
};

/** What a module imports, and the functions, classes and variables that it declares. */
const moduleNamesOf = ({ body }: t.Program): string[] =>
  body.map(declarationIn).flatMap((node) => {
    if (node?.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
    if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesIn(id));
    return node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration' ? namesIn(node.id ?? null) : [];
  });

export const mayBeRewired = ({ program }: File, compiled: string, parse: Parser): boolean => {
  const before = countsOf(usesIn(program));
  const own = moduleNamesOf(program);
  const isChanged = (after: Map<string, number>, spare: number): boolean => {
    if (own.some((name) => (after.get(name) ?? 0) > (before.get(name) ?? 0) + spare)) return true;
    const gone = [...before.keys()].filter((name) => !after.has(name));
    const declared = gone.length ? declaredUnder(program) : undefined;
    return gone.some((name) => own.includes(name) || !declared?.has(name));
  };
  // Counting words spares most modules a second parse. That also counts each name's declaration, so one extra is
  // allowed.
  if (!isChanged(countsOf(compiled.replace(stringsAndComments, ' ').match(/[\w$]+/g) ?? []), 1)) return false;
  try {
    return isChanged(countsOf(usesIn(parse(compiled, 'compiled.js').program)), 0);
  } catch {
    return false;
  }
};
