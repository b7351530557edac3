// Settles the switches in an app's build. In the lean build each is `true` with a comment that names it. That is hidden
// from the bundler until it has shaken the tree, and is then given its value, for the minifier to act on. Every
// replacement keeps its length, so source maps stay right.

import type { Environment, Plugin, Rollup } from 'vite';
import { evidenceOf, type Graph, graphOf, keptIn, leanModule, loaderOfStrangers } from './evidence.js';
import { type Switch, switches } from './switches.js';

/** The options of `trim`. */
export interface TrimOptions {
  /** Says what was left out, and what has kept the rest. */
  verbose?: boolean;
  /** Your word that each `import()` of a computed address loads one of the app's own chunks, or code that does not use Bough. */
  selfContained?: boolean;
}

/** For each switch, what keeps its path. */
type Verdict = Map<string, string | false | undefined>;

/** A server's build and a library's keep everything, and so does one that Vite does not make. */
const isAppBuild = (environment: Environment | undefined): environment is Environment =>
  environment?.config.consumer === 'client' && !environment.config.build.lib;

const verdictOn = (
  graph: Graph,
  chunks: Record<string, Rollup.RenderedChunk>,
  { config }: Environment,
  isSelfContained: boolean,
): Verdict => {
  const kept = keptIn(chunks);
  const federation = config.plugins.find(({ name }) => /federation/i.test(name));
  const outsider =
    graph.outsider ??
    (federation && `the plugin ${federation.name}`) ??
    (isSelfContained ? undefined : loaderOfStrangers(kept, config.root));
  const evidence = evidenceOf(graph, kept, config.root);
  return new Map(Object.entries<Switch>(switches).map(([name, { keptBy }]) => [name, outsider ?? keptBy(evidence)]));
};

const describe = (verdict: Verdict, met: ReadonlySet<string>): string => {
  const lines = Object.entries<Switch>(switches).flatMap(([name, { path }]) => {
    if (!met.has(name)) return [];
    return verdict.get(name) ? `Bough kept ${path}, for ${verdict.get(name)}.` : `Bough left out ${path}.`;
  });
  return (
    lines.sort().join('\n') ||
    'Bough found nothing to leave out. It trims only its lean build, which a production build uses.'
  );
};

/**
 * A Vite plugin that leaves out of a browser's build the parts of Bough which the app cannot reach. The app behaves the
 * same with it as without.
 * @example export default defineConfig({ plugins: [preact(), bough(), trim()] });
 */
export const trim = ({ verbose = false, selfContained = false }: TrimOptions = {}): { name: string } => {
  /** By environment, so that builds which share the plugin share nothing. */
  const builds = new WeakMap<object, { graph: Graph; verdict?: Verdict; met: Set<string> }>();

  const plugin: Plugin = {
    name: 'bough:trim',
    apply: 'build',

    transform: {
      filter: { id: leanModule },
      handler(code, id) {
        if (!isAppBuild(this.environment) || !leanModule.test(id)) return null;
        const hide = (mark: string, name: string): string => `__BOUGH_${name}`.padEnd(mark.length);
        return { code: code.replace(/true \/\* USES\.(\w+) \*\//g, hide), map: null };
      },
    },

    async buildEnd(failure) {
      if (failure || !isAppBuild(this.environment)) return;
      builds.set(this.environment, { graph: await graphOf(this, this.environment.config.root), met: new Set() });
    },

    renderChunk: {
      order: 'pre',
      handler(code, _chunk, _options, { chunks }) {
        const build = this.environment && builds.get(this.environment);
        const settle = (mark: string, name: string): string => {
          if (!Object.hasOwn(switches, name)) return mark;
          if (build) build.verdict ??= verdictOn(build.graph, chunks, this.environment, selfContained);
          build?.met.add(name);
          return String(!build || !!build.verdict?.get(name)).padEnd(mark.length);
        };
        return code.includes('__BOUGH_') ? { code: code.replace(/__BOUGH_(\w+)/g, settle), map: null } : null;
      },
    },

    generateBundle() {
      const build = verbose && this.environment && builds.get(this.environment);
      if (build) this.environment.getTopLevelConfig().logger.info(describe(build.verdict ?? new Map(), build.met));
    },
  };
  return plugin;
};
