// Loads a parser that gives ESTree: Rolldown's where the host has it, and Babel's elsewhere.

import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ParserPlugin } from '@babel/parser';
import type * as t from '@oxc-project/types';

type Language = 'ts' | 'tsx' | 'jsx';

interface Tree {
  program: t.Program;
  comments: { value: string; end: number }[];
}

/**
 * Parses a module. It throws only if it can build no tree at all, because reporting other syntax errors is the
 * bundler's job.
 */
export type Parser = (code: string, id: string) => Tree;

const languageOf = (id: string): Language => {
  if (/\.[cm]?ts($|\?)/.test(id)) return 'ts';
  return /\.tsx($|\?)/.test(id) ? 'tsx' : 'jsx';
};

/** The line and the column of an offset in a text. Both count from 1. */
export const positionIn = (code: string, offset: number): { line: number; column: number } => {
  const lines = code.slice(0, offset).split('\n');
  return { line: lines.length, column: (lines.at(-1) as string).length + 1 };
};

/**
 * Oxc starts a program at its first token, and `@mark export class` at `export`. This makes each cover all its code.
 */
const widenSpans = (program: t.Program): void => {
  program.start = 0;
  for (const statement of program.body) {
    if (!('declaration' in statement) || statement.declaration?.type !== 'ClassDeclaration') continue;
    const { declaration } = statement;
    declaration.start = Math.min(declaration.start, declaration.decorators[0]?.start ?? declaration.start);
    statement.start = Math.min(statement.start, declaration.start);
  }
};

/**
 * Resolves Rolldown from Vite's folder first. It is a dependency of Vite 8, so a strict package manager hides it from
 * Bough.
 */
const findRolldown = (): string => {
  const own = createRequire(import.meta.url);
  try {
    return createRequire(own.resolve('vite')).resolve('rolldown/utils');
  } catch {
    return own.resolve('rolldown/utils');
  }
};

const loadOxc = async (): Promise<Parser> => {
  const { parseSync }: typeof import('rolldown/utils') = await import(pathToFileURL(findRolldown()).href);
  return (code, id) => {
    const lang = languageOf(id);
    const { program, comments, errors } = parseSync(id, code, { lang, sourceType: 'module', preserveParens: false });
    // After an error from which it cannot recover, Oxc gives an empty program.
    const error = program.body.length ? undefined : errors.at(-1);
    if (error) {
      const { line, column } = positionIn(code, error.labels[0]?.start ?? 0);
      throw new SyntaxError(`${error.message} (${line}:${column - 1})`);
    }
    widenSpans(program);
    return { program, comments };
  };
};

const babelPlugins: Record<Language, ParserPlugin[]> = { ts: ['typescript'], tsx: ['typescript', 'jsx'], jsx: ['jsx'] };

const loadBabel = async (): Promise<Parser> => {
  const { parse } = await import('@babel/parser');
  const parseWith = (decorators: ParserPlugin, code: string, id: string): Tree =>
    parse(code, {
      sourceType: 'module',
      attachComment: false,
      createImportExpressions: true,
      errorRecovery: true,
      plugins: [
        ['estree', { classFeatures: true }],
        ...babelPlugins[languageOf(id)],
        decorators,
        'decoratorAutoAccessors',
        'deprecatedImportAssert',
      ],
    }) as unknown as Tree;
  return (code, id) => {
    try {
      return parseWith('decorators', code, id);
    } catch {
      return parseWith('decorators-legacy', code, id);
    }
  };
};

/**
 * Gives Rolldown's parser if the host runs on Rolldown. Rollup's own cannot read TypeScript, so other hosts get
 * Babel's.
 * @example const files = new Files(await loadParser('rolldownVersion' in this.meta));
 */
export const loadParser = (hasRolldown: boolean): Promise<Parser> =>
  hasRolldown ? loadOxc().catch(loadBabel) : loadBabel();
