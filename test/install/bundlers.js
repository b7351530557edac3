// Each function bundles the main.js of a folder, and gives the code.

import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build, transformSync } from 'esbuild';
import { rollup } from 'rollup';
import { vi } from 'vitest';
import { run, writeFiles } from '../project.js';

// Rollup's resolver would take vitest's value for a development build.
vi.stubEnv('NODE_ENV', undefined);

export function withVite(app, environment = '') {
  writeFiles(app, { '.env': environment, 'index.html': '<script type="module" src="/main.js"></script>' });
  run(resolve('node_modules/.bin/vite'), ['build'], app);
  return readFileSync(join(app, 'dist/assets', readdirSync(join(app, 'dist/assets'))[0]), 'utf8');
}

export async function withRollup(app, options) {
  const plugins = [nodeResolve({ browser: true, ...options })];
  const bundle = await rollup({ input: join(app, 'main.js'), plugins, onwarn() {} });
  const { output } = await bundle.generate({ inlineDynamicImports: true });
  return transformSync(output[0].code, { minify: true, format: 'esm' }).code;
}

export async function withEsbuild(app, options) {
  const entryPoints = [join(app, 'main.js')];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** These two are taken from the folder's own packages. */
const withWebpackLike = (name) => async (app, options) => {
  const compile = promisify(createRequire(join(app, 'main.js'))(name));
  const output = { path: join(app, 'out'), filename: 'main.js' };
  const stats = await compile({ context: app, mode: 'production', entry: './main.js', output, ...options });
  if (stats.hasErrors()) throw new Error(stats.toString());
  return readFileSync(join(app, 'out/main.js'), 'utf8');
};
export const withWebpack = withWebpackLike('webpack');
export const withRspack = withWebpackLike('@rspack/core');
