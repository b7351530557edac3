import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { generate } from './generate.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Bundles one container with the services and workloads. The bundle exports `measure(workload)`. */
export async function bundle(name) {
  const outfile = path(`dist/${name}.js`);
  await build({
    stdin: {
      contents: `import * as container from './containers/${name}.js';
        import { createMeasure } from './workloads.js';
        export const measure = createMeasure(container);`,
      resolveDir: path('.'),
    },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    alias: { 'bough-di': path('../dist/lean/index.js') },
    conditions: ['production'],
    outfile,
    plugins: [
      {
        name: 'services',
        setup(hooks) {
          hooks.onResolve({ filter: /^services$/ }, () => ({ path: 'services', namespace: 'generated' }));
          hooks.onLoad({ filter: /^/, namespace: 'generated' }, () => ({
            contents: generate({ destructure: name === 'awilix' }),
          }));
        },
      },
    ],
  });
  return outfile;
}
