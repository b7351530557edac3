import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import { checkBuild } from './build.js';
import { DevCheck } from './dev-server.js';
import { withText } from './host.js';
import { callsHot, editCounter, mayHoldServices, passOn } from './hot-reload.js';
import { type File, Files, isScript } from './read/files.js';
import { isInstalled } from './read/packages.js';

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
  const files = new Files();
  /** By the environment that serves pages. */
  const servers = new WeakMap<object, DevCheck>();

  const readOwn = (path: string): File | undefined => {
    try {
      return isScript(path) && !isInstalled(path) ? files.parse(path, readFileSync(path, 'utf8')) : undefined;
    } catch {
      // A module that a plugin makes has no file.
    }
  };

  const plugin: Plugin = {
    name: 'bough',

    configureServer(server) {
      // A test runner serves modules one by one, and no page.
      if (!process.env.VITEST || server.httpServer)
        servers.set(server.environments.client, new DevCheck(server, files, verbose));
    },

    transform: {
      order: 'pre',
      filter: { id: { exclude: /\/node_modules\// } },
      handler(code, id) {
        if (isInstalled(id)) return null;
        if (this.environment?.mode !== 'dev') return withText(code);
        const dev = servers.get(this.environment);
        const file = dev && isScript(id) && !/\/dist\/(lean|checked)\//.test(id) && files.parse(id, code);
        if (!file) return null;
        dev.noteServed(id);
        return mayHoldServices(file) ? { code: code + editCounter(id), map: null } : null;
      },
    },

    hotUpdate({ modules }) {
      const dev = servers.get(this.environment);
      if (!dev) return;
      dev.schedule();
      // Nothing would end the container that such a module has made, so the page starts afresh.
      const isStarter = (id: string | null): boolean =>
        !!id && dev.starters.has(id) && !callsHot(readOwn(id), 'dispose');
      const rerun = passOn(modules, readOwn);
      if (!rerun.some(({ id }) => isStarter(id))) return;
      for (const module of modules) this.environment.moduleGraph.invalidateModule(module);
      this.environment.hot.send({ type: 'full-reload' });
      return [];
    },

    async buildEnd(failure) {
      if (this.environment?.mode === 'dev') servers.get(this.environment)?.stop();
      else if (!failure) await checkBuild(this, files, verbose);
    },
  };
  return plugin;
};
