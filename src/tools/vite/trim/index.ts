// Gives each switch its value in an app's build. In the lean build, a switch is `true` with a comment that names it.
// The plugin swaps that for a placeholder until tree shaking is done, and then writes `true` or `false`, so that the
// minifier can drop the dead code. Every replacement has the same length, so source maps stay right.

import { randomUUID } from 'node:crypto';
import type { Environment, Plugin, Rollup } from 'vite';
import { evidenceOf, loaderOfOutsideCode } from './evidence.js';
import { type Graph, graphOf, leanModule, type Substitutions } from './graph.js';
import { type Switch, switches } from './switches.js';

/** The options of `trim`. */
export interface TrimOptions {
  /** Logs which parts of Bough were left out, and which file or package needs each of the others. */
  verbose?: boolean;
  /**
   * Set this if every `import()` that the bundler cannot follow loads either one of the app's own chunks or code that
   * does not use Bough. Otherwise, one such `import()` makes `trim` keep everything.
   */
  selfContained?: boolean;
}

interface Verdict {
  /** For each switch, the code that needs it, or `undefined` if it can be turned off. */
  neededBy: Map<string, string | undefined>;
  /** The warning to print if code outside the build keeps every switch on. */
  notice: string | undefined;
}

/**
 * Whether this is Vite's build of an app for browsers. No other build is trimmed: not SSR, not a library, and not plain
 * Rollup.
 */
const isAppBuild = (environment: Environment | undefined): environment is Environment =>
  environment?.config.consumer === 'client' && !environment.config.build.lib;

const verdictOn = (
  graph: Graph,
  chunks: Record<string, Rollup.RenderedChunk>,
  { config }: Environment,
  isSelfContained: boolean,
): Verdict => {
  const federation = config.plugins.find(({ name }) => /federation/i.test(name));
  const linked = graph.outsideCode ?? (federation && `the plugin ${federation.name}`);
  const outsideCode = linked ?? (isSelfContained ? undefined : loaderOfOutsideCode(graph, chunks, config.root));
  const evidence = evidenceOf(graph, chunks, config.root);
  const advice = linked ? '' : ' If that loads no code that uses Bough, say so with trim({ selfContained: true }).';
  return {
    neededBy: new Map(
      Object.entries<Switch>(switches).map(([name, { keptBy }]) => [name, outsideCode ?? keptBy(evidence)]),
    ),
    notice: outsideCode && `Bough's trim() kept everything, for ${outsideCode}.${advice}`,
  };
};

const describe = (verdict: Verdict | undefined, seen: ReadonlySet<string>): string => {
  const lines = Object.entries<Switch>(switches).flatMap(([name, { path }]) => {
    if (!seen.has(name)) return [];
    const user = verdict?.neededBy.get(name);
    return user ? `Bough kept ${path}, for ${user}.` : `Bough left out ${path}.`;
  });
  return (
    lines.sort().join('\n') ||
    'Bough found nothing to leave out. It trims only its lean build, which a production build uses.'
  );
};

/**
 * A Vite plugin that removes the parts of Bough that your app never uses from its browser build. The app behaves the
 * same with it as without it.
 * @example export default defineConfig({ plugins: [preact(), bough(), trim()] });
 */
export const trim = ({ verbose = false, selfContained = false }: TrimOptions = {}): { name: string } => {
  /** The state of each build. It is kept by environment, because several builds may share one plugin. */
  const builds = new WeakMap<object, { graph: Graph; verdict?: Verdict; seen: Set<string> }>();
  const substitutions = new WeakMap<object, Substitutions>();
  /** The start of each switch's placeholder. It is random, so that nothing in the app's own code can match it. */
  const prefix = `_${randomUUID().slice(-10)}_`;

  const plugin: Plugin = {
    name: 'bough:trim',
    apply: 'build',

    options: {
      order: 'post',
      handler(options) {
        if (this.environment) substitutions.set(this.environment, { ...(options as { transform?: object }).transform });
      },
    },

    transform: {
      filter: { id: leanModule },
      handler(code, id) {
        if (!isAppBuild(this.environment) || !leanModule.test(id)) return null;
        const hide = (mark: string, name: string): string => (prefix + name).padEnd(mark.length);
        return { code: code.replace(/true \/\* USES\.(\w+) \*\//g, hide), map: null };
      },
    },

    async buildEnd(failure) {
      if (failure || !isAppBuild(this.environment)) return;
      const graph = await graphOf(this, this.environment.config.root, substitutions.get(this.environment) ?? {});
      builds.set(this.environment, { graph, seen: new Set() });
    },

    renderChunk: {
      order: 'pre',
      handler(code, _chunk, _options, { chunks }) {
        const build = this.environment && builds.get(this.environment);
        const withValue = (mark: string, name: string): string => {
          if (build) build.verdict ??= verdictOn(build.graph, chunks, this.environment, selfContained);
          build?.seen.add(name);
          return String(!build || !!build.verdict?.neededBy.get(name)).padEnd(mark.length);
        };
        return code.includes(prefix)
          ? { code: code.replace(new RegExp(`${prefix}(\\w+)`, 'g'), withValue), map: null }
          : null;
      },
    },

    generateBundle() {
      const build = this.environment && builds.get(this.environment);
      if (!build) return;
      const { logger } = this.environment.getTopLevelConfig();
      if (verbose) logger.info(describe(build.verdict, build.seen));
      if (build.verdict?.notice) logger.warn(build.verdict.notice);
    },
  };
  return plugin;
};
