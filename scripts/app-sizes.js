// Prints, as JSON, the gzipped bytes that Bough adds to each Vite app of test/package/apps, without trim() and with it.

import { gzipSync } from 'node:zlib';
import { trim } from 'bough-di/vite';
import { build } from 'vite';

const entries = ['', '/preact', '/preact-iso', '/react', '/react-router', '/tanstack-router', '/signals'];
const modules = await Promise.all(entries.map((entry) => import(`bough-di${entry}`)));

/** Puts a call of a global in the place of each export, so that the app's own code stays in the bundle. */
const withoutBough = {
  name: 'without-bough',
  enforce: 'pre',
  resolveId: (id) => (id.startsWith('bough-di') ? '\0stand-ins' : null),
  load: (id) =>
    id === '\0stand-ins'
      ? [...new Set(modules.flatMap(Object.keys))]
          .map((name) => `export const ${name} = /* @__PURE__ */ f();`)
          .join('\n')
      : null,
};

async function weigh(app, ...plugins) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins,
    build: {
      write: false,
      target: 'es2022',
      modulePreload: false,
      rolldownOptions: { input: `test/package/apps/${app}.js` },
    },
  });
  return gzipSync(output[0].code, { level: 9 }).length;
}

const sizes = {};
for (const app of ['preact', 'react', 'typical', 'full', 'react-router', 'tanstack']) {
  const rest = await weigh(app, withoutBough);
  sizes[app] = [(await weigh(app)) - rest, (await weigh(app, trim())) - rest];
}
console.log(JSON.stringify(sizes));
