// What the check needs to know of Vite or Rollup, in a build and in the dev server.

import { readFile } from 'node:fs/promises';
import type { DevEnvironment, Environment, Rollup } from 'vite';
import { pathOf } from './read/packages.js';
import type { Host } from './read/sources.js';

const parsed = (text: unknown): unknown => {
  try {
    return typeof text === 'string' ? JSON.parse(text) : text;
  } catch {
    return text === 'undefined' ? undefined : {};
  }
};

/** Rollup has no environment, and so no constants. */
const settingsOf = (environment: Environment | undefined): Pick<Host, 'root' | 'constants'> => {
  if (!environment) return { root: process.cwd(), constants: {} };
  const { root, env, define = {}, consumer } = environment.config;
  const constants = Object.fromEntries([
    ...Object.entries({ ...env, SSR: consumer === 'server' }).map(([name, value]) => [
      `import.meta.env.${name}`,
      value,
    ]),
    ...Object.entries(define).map(([name, text]) => [name, parsed(text)]),
  ]);
  return { root, constants };
};

/** Keeps a module's text with the module, so that builds which share the plugin share nothing. */
export const withText = (code: string): { meta: object } => ({ meta: { bough: { code } } });

/** With `isCompiled`, each module is read as the plugins have left it. */
export const buildHost = (context: Rollup.PluginContext, isCompiled: boolean): Host => ({
  ...settingsOf(context.environment),
  resolve: (specifier, importer) => context.resolve(specifier, importer, { skipSelf: false }),
  async load(id) {
    const info = context.getModuleInfo(id);
    if (!info || (info as { isExternal?: boolean }).isExternal) return undefined;
    const compiled = (): string | undefined => info.code ?? undefined;
    const edges = [...info.importedIds, ...info.dynamicallyImportedIds];
    return { written: isCompiled ? undefined : info.meta.bough?.code, compiled, edges };
  },
});

export const devHost = (environment: DevEnvironment): Host => ({
  ...settingsOf(environment),
  // As a scan, it gives a package's own files and not the optimiser's copy.
  resolve: (specifier, importer) =>
    environment.pluginContainer.resolveId(specifier, importer, { scan: true } as object),
  async load(id) {
    const loaded = /\.(css|s[ac]ss|less|svg|png|jpe?g|webp|json)($|\?)/.test(id)
      ? ''
      : await environment.pluginContainer.load(id);
    const written = (typeof loaded === 'string' ? loaded : loaded?.code) ?? (await readFile(pathOf(id), 'utf8'));
    return { written, compiled: () => undefined };
  },
});
