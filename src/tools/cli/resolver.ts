// Finds what an import leads to, by Rolldown's resolver.

import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { filePathOf } from '../check/read/packages.js';
import type { Host } from '../check/read/sources.js';
import { type Settings, UsageError } from './arguments.js';
import { foldersAbove, idOf } from './entries.js';

const importRolldown = (): Promise<typeof import('rolldown/experimental')> =>
  import('rolldown/experimental').catch((error: { code?: string }) => {
    throw error.code === 'ERR_MODULE_NOT_FOUND'
      ? new UsageError('bough check needs Rolldown. Run: npm install --save-dev rolldown')
      : error;
  });

/**
 * Resolves the alias in a glob. The resolver accepts only files, so this guesses the folder and tests it with one of
 * its files.
 */
const globThrough = async (pattern: string, importer: string, find: Host['resolve']): ReturnType<Host['resolve']> => {
  const [, head = '', tail = ''] = /^(.*?)(\/[^/]*[*?{([].*)$/.exec(pattern) ?? [];
  const name = head.split('/').slice(1).join('/');
  for (const folder of foldersAbove(importer)) {
    for (const candidate of [join(folder, name), join(folder, 'src', name)]) {
      const [file] = existsSync(candidate) ? globSync('**/*.{js,jsx,ts,tsx}', { cwd: candidate }) : [];
      if (file && (await find(`${head}/${file}`, importer))?.id === idOf(join(candidate, file)))
        return { id: idOf(candidate) + tail };
    }
  }
  return undefined;
};

/** Gives a resolver with the rules of a Vite build for browsers. `roots` are the folders that `/` may stand for. */
export const resolverFor = async (
  { entries, aliases, exportCondition }: Settings,
  roots: string[],
): Promise<Host['resolve']> => {
  const { ResolverFactory } = await importRolldown();
  const resolver = new ResolverFactory({
    tsconfig: 'auto',
    roots,
    conditionNames: ['browser', 'module', 'import', exportCondition],
    mainFields: ['browser', 'module', 'main'],
    aliasFields: ['browser'],
    extensions: ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json'],
    // In TypeScript, `./cart.js` may mean `cart.ts`.
    extensionAlias: {
      '.js': ['.js', '.ts', '.tsx'],
      '.jsx': ['.jsx', '.tsx'],
      '.mjs': ['.mjs', '.mts'],
      '.cjs': ['.cjs', '.cts'],
    },
  });
  // The entries exist, so an error here comes from a broken tsconfig.json or package.json. Every import would fail too.
  for (const entry of entries) {
    const { error } = resolver.resolveFileSync(resolve(entry), `./${basename(entry)}`);
    if (error) throw new UsageError(`${entry}: ${error}`);
  }
  const aliased = (specifier: string): string => {
    for (const [name, to] of aliases) {
      const from = name.replace(/\/$/, '');
      if (specifier === name || specifier.startsWith(`${from}/`)) return idOf(to + specifier.slice(from.length));
    }
    return specifier;
  };
  const find: Host['resolve'] = async (specifier, importer) => {
    if (/^(https?:|data:|\/\/)/.test(specifier)) return { id: specifier, external: true };
    const { path } = resolver.resolveFileSync(filePathOf(importer), aliased(specifier));
    return path ? { id: idOf(path) } : undefined;
  };
  return async (specifier, importer) => {
    if (!specifier.includes('*')) return find(specifier, importer);
    return aliased(specifier) === specifier ? globThrough(specifier, importer, find) : { id: aliased(specifier) };
  };
};
