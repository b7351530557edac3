import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import { type File, Files, isScript } from '../check/read/files.js';
import { isInstalled, mayBeBough } from '../check/read/packages.js';
import { loadParser } from '../check/read/parser.js';
import { checkBuild } from './build.js';
import { DevCheck } from './dev-server.js';
import { hasRolldown, resolveAsNode, withText } from './host.js';
import { additionsTo, callsHot, EditAnnouncer, propagateUpdate } from './hot-reload.js';
import { isPageEdit } from './module-exports.js';

export { type TrimOptions, trim } from './trim/index.js';

const isOwnScript = (path: string): boolean => isScript(path) && !isInstalled(path);

/** The options of `bough`. */
export interface BoughOptions {
  /** Lists each request that could not be checked, with its file, its line and the reason. */
  verbose?: boolean;
}

/**
 * A Vite and Rollup plugin that fails the build when a component asks for a service that no scope
 * above it provides. It runs none of the app's code, and adds nothing to the bundle.
 * @example export default defineConfig({ plugins: [preact(), bough()] });
 */
export const bough = ({ verbose = false }: BoughOptions = {}): { name: string } => {
  /**
   * The parsed files. The first hook that can tell which bundler this is creates them, because that decides the parser.
   */
  let files: Files;
  /** The check of each dev server, by its client environment. */
  const servers = new WeakMap<object, DevCheck>();
  /** The files whose last edit has changed only their components. */
  const pageEdits = new Set<string>();
  let edits: EditAnnouncer;
  let isServing = false;

  const readOwn = (path: string): File | undefined => {
    try {
      return isOwnScript(path) ? files.parse(path, readFileSync(path, 'utf8')) : undefined;
    } catch {
      // A module that a plugin makes has no file.
    }
  };

  const plugin: Plugin = {
    name: 'bough',

    configResolved(config) {
      if (process.env.VITEST) resolveAsNode(config);
    },

    async configureServer(server) {
      isServing = true;
      files ??= new Files(await loadParser(hasRolldown(this)));
      if (!server.environments)
        server.config.logger.warn(
          'bough() needs Vite 6, 7 or 8 in the dev server. With this version it checks only builds.',
        );
      // Vitest serves modules one by one and no page, so there is no app to check.
      else if (!process.env.VITEST || server.httpServer) {
        servers.set(server.environments.client, new DevCheck(server, files, verbose, hasRolldown(this)));
        edits = new EditAnnouncer(server.environments.client.hot);
      }
    },

    transform: {
      order: 'pre',
      filter: { id: { exclude: /\/node_modules\// } },
      handler(code, id) {
        if (isInstalled(id)) return null;
        if (this.environment?.mode !== 'dev') return withText(code);
        const dev = servers.get(this.environment);
        const file = dev && isScript(id) && !mayBeBough(id) && files.parse(id, code);
        if (!file) return null;
        // A dev server that bundles calls no `hotUpdate`, and tells of an edit only by transforming the module again.
        edits.noteScript(dev.served.get(id), file);
        dev.noteServed(file);
        const additions = additionsTo(file, pageEdits.has(id));
        return additions ? { code: code + additions, map: null } : null;
      },
    },

    async hotUpdate({ file: path, modules, read }) {
      const dev = servers.get(this.environment);
      if (!dev) return;
      const before = dev.served.get(path);
      // An editor may empty a file before it writes it. Vite's `read` waits for the text, and fails for a deleted file.
      const text = isOwnScript(path) ? await Promise.resolve(read()).catch(() => undefined) : undefined;
      const now = files.parse(path, text);
      dev.schedule();
      if (now) edits.noteScript(before, now);
      // Settings in a JSON file may reach a service too.
      else if (modules.length && path.endsWith('.json')) edits.announce(true);
      pageEdits.delete(path);
      if (
        before &&
        now &&
        isPageEdit(before, now) &&
        modules.some(({ id, isSelfAccepting }) => id === path && isSelfAccepting)
      ) {
        pageEdits.add(path);
        return;
      }
      // If a module that creates a container ran again, nothing would dispose the old container. So reload the page
      // instead.
      const opensScopeOnLoad = (id: string | null): boolean =>
        !!id && dev.modulesOpeningScopes.has(id) && !callsHot(readOwn(id), 'dispose');
      const rerun = propagateUpdate(modules, readOwn);
      if (!rerun.some(({ id }) => opensScopeOnLoad(id))) return;
      for (const module of modules) this.environment.moduleGraph.invalidateModule(module);
      this.environment.hot.send({ type: 'full-reload' });
      return [];
    },

    async buildEnd(failure) {
      if (this.environment?.mode === 'dev') return;
      // Vite 5 has no environments, and also calls this as its dev server closes.
      if (!failure && (this.environment || !isServing)) {
        files ??= new Files(await loadParser(hasRolldown(this)));
        await checkBuild(this, files, verbose);
      }
    },

    // A dev server that bundles calls `buildEnd` after each bundle, so only this hook means that the server is closing.
    closeBundle() {
      if (this.environment?.mode === 'dev') servers.get(this.environment)?.stop();
    },
  };
  return plugin;
};
