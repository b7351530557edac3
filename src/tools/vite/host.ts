// What the check needs to know of Vite or Rollup, in a build and in the dev server.

import { setImmediate } from 'node:timers/promises';
import type { DevEnvironment, Environment, ResolvedConfig, Rollup } from 'vite';
import { isAssetFile } from '../check/read/files.js';
import type { BuildSettings } from '../check/read/settings.js';
import { constantOf } from '../check/read/settings.js';
import type { Host } from '../check/read/sources.js';
import type { Plugins } from './dev-analyser.js';
import { frameworkIn } from './frameworks.js';

/** Whether a plugin runs on Rolldown, as it does in Vite 8. Vite 6 gives some hooks no context. */
export const hasRolldown = (context: { meta: object } | undefined): boolean =>
  'rolldownVersion' in (context?.meta ?? {});

export const howToList = (isVerbose: boolean): string | undefined =>
  isVerbose ? undefined : 'bough({ verbose: true })';

/** The settings of a build or a dev server. Rollup has no environment, and so no constants. */
export const settingsOf = (environment: Environment | undefined): BuildSettings & { root: string } => {
  if (!environment) return { root: process.cwd(), constants: {} };
  const { root, env, define = {}, consumer, build, isProduction, keepProcessEnv } = environment.config;
  // The build of a library or a server does not replace `NODE_ENV`, so it stays unknown there.
  const nodeEnv =
    build.lib || keepProcessEnv ? [] : [['process.env.NODE_ENV', isProduction ? 'production' : 'development']];
  const constants = Object.fromEntries([
    ...nodeEnv,
    ...(environment.mode === 'build' ? [['import.meta.hot', undefined]] : []),
    ...Object.entries({ ...env, SSR: consumer === 'server' }).map(([name, value]) => [
      `import.meta.env.${name}`,
      value,
    ]),
    ...Object.entries(define).map(([name, text]) => [name, constantOf(text)]),
  ]);
  return { root, constants, hasWholeEnv: true, isLibrary: !!build.lib };
};

/**
 * Vitest resolves a test's imports with Vite, and leaves those of packages to Node. Only Node knows the `module-sync`
 * condition, so a test and Bough would each get their own copy of React Router. This adds the condition to Vite's.
 */
export const resolveAsNode = ({ environments = {} }: ResolvedConfig): void => {
  if (!process.features.require_module) return;
  for (const { resolve } of Object.values(environments)) resolve.conditions = [...resolve.conditions, 'module-sync'];
};

/**
 * Stores a module's text in the bundler's own record of it, so that builds which share the plugin do not mix their
 * texts.
 */
export const withText = (code: string): { meta: object } => ({ meta: { bough: { code } } });

/**
 * The host for a build. The modules in `asCompiled` are read after all plugins have run, and the others as they were
 * written.
 */
export const buildHost = (context: Rollup.PluginContext, asCompiled: ReadonlySet<string>): Host => ({
  ...settingsOf(context.environment),
  framework: context.environment && frameworkIn(context.environment),
  resolve: (specifier, importer) => context.resolve(specifier, importer, { skipSelf: false }),
  async load(id) {
    const info = context.getModuleInfo(id);
    if (!info || (info as { isExternal?: boolean }).isExternal) return undefined;
    const compiled = (): string | undefined => info.code ?? undefined;
    const edges = [...info.importedIds, ...info.dynamicallyImportedIds];
    return { written: asCompiled.has(id) ? undefined : info.meta.bough?.code, compiled, edges };
  },
});

export const pluginsOf = ({ pluginContainer }: DevEnvironment): Plugins => {
  let lastTurn = Promise.resolve();
  /**
   * Waits for a turn of the event loop. The first check resolves thousands of imports at once, and the dev server must
   * go on answering the browser meanwhile.
   */
  const nextTurn = (): Promise<void> => {
    lastTurn = lastTurn.then(() => setImmediate());
    return lastTurn;
  };
  return {
    async resolve(specifier, importer) {
      await nextTurn();
      // With `scan`, Vite resolves to a package's own files, and not to the optimiser's copy.
      const found = await pluginContainer.resolveId(specifier, importer, { scan: true } as object).catch(() => null);
      return found ? { id: found.id, external: !!found.external } : undefined;
    },
    async load(id) {
      if (isAssetFile(id)) return '';
      await nextTurn();
      const loaded = await pluginContainer.load(id);
      return typeof loaded === 'string' ? loaded : (loaded?.code ?? undefined);
    },
  };
};
