// Builds dist/lean and dist/checked from one source, and dist/types for both.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { dts } from 'rollup-plugin-dts';
import { among, chunkOf } from './scripts/chunks.js';
import { entries as allInputs } from './scripts/entries.js';
import { vendor } from './scripts/vendor.js';

/** The plugin runs in Node at build time, so it needs no lean form. */
const { vite: _, ...input } = allInputs;
const external = /^(preact|react$|react-router$|@tanstack\/|@preact\/|rolldown($|\/)|node:|(fs|path|url|module)$)/;
const libraries = {
  '@dagrejs/dagre': { names: 'Graph, layout', platform: 'browser' },
  '@babel/parser': { names: 'parse', platform: 'node' },
  tinyglobby: { names: 'escapePath, globSync', platform: 'node' },
};

/** Private members start with one underscore. Preact's own, with two, are left alone. */
const privateName = /^_[a-z]/;

/** How much a mention of a private member counts, by how many apps ship its file. The first match decides. */
const weights = [
  [among('src/routing/by-router', 'src/routing/by-render/react'), 1],
  [among('src/core/extend', 'src/components', 'src/preact', 'src/routing'), 30],
  [among('src/core'), 1000],
  [among('src/features'), 10],
  [among('src/react'), 1],
];

/**
 * A short name for each private member, the same in every file. The members that are named most often come first,
 * the engine's above all, and get the letters that minified code has most of. Past those, a name has two characters.
 */
function shortNames() {
  const uses = new Map();
  for (const file of readdirSync('src', { recursive: true }).sort()) {
    if (!/\.tsx?$/.test(file)) continue;
    const [, weight = 0] = weights.find(([isIn]) => isIn(`src/${file.replaceAll('\\', '/')}`)) ?? [];
    for (const name of readFileSync(`src/${file}`, 'utf8').match(/\b_[a-z]\w*/g) ?? [])
      uses.set(name, (uses.get(name) ?? 0) + weight);
  }
  const letters = 'troensiacpludfhmgybvwxkjqzSOMPCDEIANRWTLFHUGYBVXKJQZ';
  // Digits are rare in minified code, so a second letter compresses better. Arrays and elements have some such members.
  const common = [...letters.slice(0, 20)];
  const pairs = common.flatMap((last) => common.map((first) => first + last));
  const names = [...letters, ...pairs.filter((name) => !['at', 'id', 'is'].includes(name))];
  const ranked = [...uses].sort((one, other) => other[1] - one[1]);
  return Object.fromEntries(ranked.map(([name], rank) => [name, names[rank]]));
}

/** Strips the types and settles `CHECKED`. */
const typescript = (options) => ({
  name: 'typescript',
  resolveId(source, importer) {
    if (!importer || !source.startsWith('.')) return null;
    const base = resolve(dirname(importer), source.replace(/\.js$/, ''));
    return existsSync(`${base}.ts`) ? `${base}.ts` : `${base}.tsx`;
  },
  transform: (code, id) =>
    id.startsWith('\0')
      ? null
      : transformSync(code, {
          loader: id.endsWith('x') ? 'tsx' : 'ts',
          target: 'es2022',
          jsx: 'automatic',
          jsxImportSource: 'preact',
          tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
          ...options,
        }).code,
});

/** As published, every switch is on. `trim()` finds them by these comments. */
const switches = { name: 'switches', renderChunk: (code) => code.replace(/\bUSES\.\w+/g, 'true /* $& */') };

/** Fails the build if a rule of `trim()` names a module or an export that the lean build lacks, and so could never see. */
const switchRules = {
  name: 'switch-rules',
  async generateBundle(_, bundle) {
    const { code } = transformSync(readFileSync('src/tools/vite/trim/switches.ts', 'utf8'), { loader: 'ts' });
    const rules = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const chunks = Object.values(bundle);
    const need = (isThere, what) => {
      if (!isThere) this.error(`A rule of trim() names ${what}, which the lean build does not have.`);
    };
    const needModules = (paths = []) => {
      for (const path of paths)
        need(
          chunks.some(({ name }) => rules.isUnder(name, path)),
          path,
        );
    };
    const needExport = (name) =>
      need(
        chunks.some(({ exports }) => exports.includes(name)),
        name,
      );
    // Each answer is `undefined`, so a rule asks all its questions.
    const evidence = {
      ships(paths, except) {
        needModules(paths);
        needModules(except);
      },
      shipsExport: needExport,
      mayCall: needExport,
      has() {},
    };
    for (const { keptBy } of Object.values(rules.switches)) keptBy(evidence);
  },
};

/** Under mutation testing, even the lean build keeps its calls of the checks. */
const isMutated = !!process.env.MUTATED;

const build = (name, options) => ({
  input:
    name === 'checked'
      ? { ...allInputs, command: 'src/tools/cli/index.ts', 'bough-worker': 'src/tools/vite/worker.ts' }
      : input,
  external,
  plugins: [vendor(libraries), typescript(options), switches, name === 'lean' && !isMutated && switchRules],
  // Rollup would otherwise keep a check that stands inside a `try`, even in the lean build.
  treeshake: { moduleSideEffects: false, tryCatchDeoptimization: false },
  output: {
    dir: `dist/${name}`,
    manualChunks: (id) => chunkOf(id, name === 'checked' || isMutated),
    banner: (chunk) => ({ react: "'use client';", command: '#!/usr/bin/env node' })[chunk.name] ?? '',
    onlyExplicitManualChunks: true,
    chunkFileNames: 'modules/[name].js',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  },
  onwarn(warning) {
    // The checks leave some modules with nothing to ship in the lean build.
    // The engine and its checks call each other, and are one chunk.
    if (!['EMPTY_BUNDLE', 'CIRCULAR_DEPENDENCY'].includes(warning.code)) throw new Error(warning.message);
  },
});

rmSync('dist', { recursive: true, force: true });

export default [
  build('lean', {
    define: { CHECKED: 'false' },
    mangleProps: privateName,
    mangleQuoted: true,
    mangleCache: shortNames(),
  }),
  build('checked', { define: { CHECKED: 'true' } }),
  { input: allInputs, external, plugins: [dts()], output: { dir: 'dist/types', chunkFileNames: 'shared/[name].d.ts' } },
];
