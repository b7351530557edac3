import type { Plugin, Rollup } from 'vite';
import { type Analysis, analyse, summaryOf, textOf } from './analyse.js';
import { DevCheck } from './dev-server.js';
import { editCounter, holdsOnlyComponents, passOn } from './hot-reload.js';
import { type File, Reader, type Reading } from './read/sources.js';

/** The options of `bough`. */
export interface BoughOptions {
  /** Lists each request that could not be checked, with its place and the reason. */
  verbose?: boolean;
}

/**
 * A Vite and Rollup plugin that fails the build when a component asks for a service that no scope
 * above it provides. It runs none of the app's code, and adds nothing to the bundle.
 * @example export default defineConfig({ plugins: [preact(), bough()] });
 */
export const bough = ({ verbose = false }: BoughOptions = {}): { name: string } => {
  const reader = new Reader();
  /** By environment, since a client's and a server's build may run at once. */
  const builds = new Map<unknown, { reading: Reading; context: Rollup.PluginContext; isOver: boolean }>();
  let root = process.cwd();
  let isServing = false;
  let dev: DevCheck | undefined;
  let log: ((text: string) => void) | undefined;

  const readOwn = (id: string): File | undefined => {
    try {
      return reader.isOwn(id) ? reader.parse(id) : undefined;
    } catch {
      // The bundler reports a file that cannot be parsed.
    }
  };

  const analyseBuild = async (context: Rollup.PluginContext, reading: Reading): Promise<Analysis> => {
    const ids = [...context.getModuleIds()];
    for (const id of ids) if (reader.isOwn(id) || !id.startsWith('\0')) reading.add(id);
    const sources = await reading.finish();
    const entries = sources.unimported.flatMap(({ id }) => (context.getModuleInfo(id)?.isEntry ? id : []));
    return analyse(sources, entries, root);
  };

  const noteServed: Plugin['transform'] = function (code, id) {
    const file = this.environment.name === 'client' && readOwn(id);
    if (!file) return null;
    dev?.noteServed(id);
    return holdsOnlyComponents(file) ? null : { code: code + editCounter, map: null };
  };

  const plugin: Plugin = {
    name: 'bough',

    config(_, { command }) {
      // A build has no such hook, since calling one for each module slows it.
      plugin.transform = command === 'serve' ? noteServed : undefined;
    },

    configResolved(config) {
      root = config.root;
      isServing = config.command === 'serve';
      log = (text) => config.logger.info(text);
    },

    configureServer(server) {
      // A test runner serves modules one by one, and no page.
      if (!process.env.VITEST || server.httpServer) dev = new DevCheck(server, reader, verbose);
    },

    buildStart() {
      if (isServing) return;
      const reading = reader.start({
        root,
        resolve: async (specifier, importer) => {
          const found = await build.context.resolve(specifier, importer, { skipSelf: false });
          return found?.external ? undefined : found?.id;
        },
        generated: (id) => (build.isOver ? (build.context.getModuleInfo(id)?.code ?? undefined) : undefined),
      });
      const build = { reading, context: this as Rollup.PluginContext, isOver: false };
      builds.set(this.environment, build);
    },

    hotUpdate({ modules }) {
      if (this.environment.name !== 'client') return;
      passOn(modules, readOwn);
      dev?.schedule();
    },

    async buildEnd(failure) {
      dev?.stop();
      const build = builds.get(this.environment);
      builds.delete(this.environment);
      if (failure || !build) return;
      Object.assign(build, { context: this, isOver: true });
      const analysis = await analyseBuild(this, build.reading).catch((error: unknown) => {
        this.warn(`Bough could not check this build, so all its requests are not checked: ${error}`);
      });
      if (!analysis) return;
      const errors = analysis.reports.filter(({ isError }) => isError);
      for (const report of analysis.reports) if (!report.isError) this.warn(textOf(report));
      (log ?? this.info)(summaryOf(analysis, verbose));
      if (errors.length) this.error({ message: errors.map(textOf).join('\n\n'), stack: '' });
    },
  };
  return plugin;
};
