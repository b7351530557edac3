// Builds each test file as a production app with trim(), so that the behaviour tests prove the switches.

import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'vite';

const isInstalled = (id) => isBuiltin(id) || (/^[@a-z]/.test(id) && !/^(bough-di|example:)/.test(id));

/** A Vite plugin for a test project. `env` is what that project's tests find in `process.env`. */
export const asTrimmedApp = (env, plugins) => ({
  name: 'as-trimmed-app',
  enforce: 'pre',
  async load(id) {
    if (!/\.test\.jsx?$/.test(id)) return null;
    const { trim } = await import(/* @vite-ignore */ resolve('dist/checked/vite.js'));
    const { output } = await build({
      configFile: false,
      logLevel: 'error',
      plugins: [...plugins, trim()],
      oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
      define: Object.fromEntries(
        ['BUILD', 'PREACT', 'REACT'].map((name) => [`process.env.${name}`, JSON.stringify(env[name] ?? '')]),
      ),
      resolve: {
        alias: [
          { find: /^bough-di$/, replacement: resolve('dist/lean/index.js') },
          { find: /^bough-di\/(.+)$/, replacement: resolve('dist/lean/$1.js') },
        ],
      },
      build: {
        write: false,
        minify: false,
        target: 'es2022',
        modulePreload: false,
        rolldownOptions: { input: id, external: isInstalled, output: { codeSplitting: false, keepNames: true } },
      },
    });
    return output[0].code;
  },
});
