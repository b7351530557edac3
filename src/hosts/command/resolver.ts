// Finds what an import leads to, by Rolldown's resolver. Nothing is bundled.

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Host } from '../../analysis/read/sources.js';
import { Refusal, type Settings } from './arguments.js';
import { idOf } from './entries.js';

const importRolldown = (): Promise<typeof import('rolldown')> =>
  import('rolldown').catch((error: { code?: string }) => {
    throw error.code === 'ERR_MODULE_NOT_FOUND'
      ? new Refusal('bough check needs Rolldown. Run: npm install --save-dev rolldown')
      : error;
  });

/** A pattern leads to no file, so its folder is found by one of the files that it could match. */
const globThrough = async (
  pattern: string,
  importer: string,
  find: Host['resolve'],
  root: string,
): ReturnType<Host['resolve']> => {
  const [, head = '', tail = ''] = /^(.*?)(\/[^/]*[*?{([].*)$/.exec(pattern) ?? [];
  const name = head.split('/').slice(1).join('/');
  for (let folder = dirname(importer); ; folder = dirname(folder)) {
    for (const candidate of [join(folder, name), join(folder, 'src', name)]) {
      const [file] = existsSync(candidate) ? globSync('**/*.{js,jsx,ts,tsx}', { cwd: candidate }) : [];
      if (file && (await find(`${head}/${file}`, importer))?.id === idOf(join(candidate, file)))
        return { id: idOf(candidate) + tail };
    }
    if (folder === root || folder === dirname(folder)) return undefined;
  }
};

/** Calls `action` with a resolver, which works until that has ended. */
export const withResolver = async <R>(
  { aliases }: Settings,
  root: string,
  action: (resolver: Host['resolve']) => Promise<R>,
): Promise<R> => {
  const { rolldown } = await importRolldown();
  const aliased = (specifier: string): string => {
    const [from, to] =
      aliases.find(([each]) => specifier === each || specifier.startsWith(`${each.replace(/\/$/, '')}/`)) ?? [];
    if (from) return idOf(to + specifier.slice(from.replace(/\/$/, '').length));
    // As in a page, a path may start from the project's folder.
    return specifier.startsWith('/') && !existsSync(dirname(specifier))
      ? idOf(resolve(root, `.${specifier}`))
      : specifier;
  };
  let result: Promise<R> | undefined;
  const bundle = await rolldown({
    input: 'bough:nothing',
    tsconfig: true,
    logLevel: 'silent',
    resolve: { conditionNames: ['browser', 'module', 'import', 'default'] },
    plugins: {
      name: 'bough',
      resolveId: (id) => (id === 'bough:nothing' ? id : null),
      async load() {
        const find: Host['resolve'] = async (specifier, importer) => {
          const found = await this.resolve(aliased(specifier), importer);
          return found && { ...found, id: idOf(found.id) };
        };
        result = action(async (specifier, importer) => {
          if (!specifier.includes('*')) return find(specifier, importer);
          return aliased(specifier) === specifier
            ? globThrough(specifier, importer, find, root)
            : { id: aliased(specifier) };
        });
        await result.catch(() => {});
        return '';
      },
    },
  });
  await bundle.generate().finally(() => bundle.close());
  return result as Promise<R>;
};
